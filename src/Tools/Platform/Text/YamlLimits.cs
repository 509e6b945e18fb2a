using YamlDotNet.Core.Events;

namespace AeroGeo.Tools.Platform.Text;

/// <summary>Holds a YAML file to its limits as it would be with every alias written out, from the parser's flat events.</summary>
/// <remarks>The loader and all readers recurse, and a few aliases can stand for a tree that is huge or has no end.</remarks>
/// <param name="name">The file, for messages.</param>
internal sealed class YamlLimits(string name)
{
    public const int MostCharacters = 1 << 20;
    public const int DeepestNesting = 32;

    /// <summary>The lists and mappings that have begun and not ended.</summary>
    private readonly Stack<Collection> open = [];

    /// <summary>The anchored values that have ended.</summary>
    private readonly Dictionary<string, (long Characters, int Depth)> anchors = [];

    private long characters;

    public void Add(ParsingEvent piece)
    {
        switch (piece)
        {
            case SequenceStart or MappingStart:
                Begin((NodeEvent)piece);
                break;
            case SequenceEnd or MappingEnd:
                var ended = open.Pop();
                Remember(ended.Start, characters - ended.CharactersBefore, ended.Deepest - open.Count);
                Grow(piece, 0, ended.Deepest - open.Count);
                break;
            case Scalar scalar:
                var length = Math.Max(scalar.Value.Length, 1);
                Remember(scalar, length, depth: 0);
                Grow(piece, length, depth: 0);
                break;
            case AnchorAlias alias when anchors.TryGetValue(alias.Value.Value, out var value):
                Grow(piece, value.Characters, value.Depth);
                break;
            case AnchorAlias alias:
                throw Refuse(
                    piece,
                    $"the alias {Phrases.Quote($"*{alias.Value}")} must come after the end of the value that has its anchor. "
                        + "If it is meant as text, put it in quotes"
                );
        }
    }

    private void Begin(NodeEvent start)
    {
        if (!start.Anchor.IsEmpty)
        {
            // From here on the name stands for this value, and no longer for an earlier one.
            anchors.Remove(start.Anchor.Value);
        }

        open.Push(new(start, characters));
        Grow(start, 1, depth: 0);
    }

    private void Remember(NodeEvent node, long length, int depth)
    {
        if (!node.Anchor.IsEmpty)
        {
            anchors[node.Anchor.Value] = (length, depth);
        }
    }

    /// <param name="depth">The levels of lists and mappings within what is added.</param>
    private void Grow(ParsingEvent piece, long length, int depth)
    {
        characters += length;
        if (characters > MostCharacters)
        {
            throw Refuse(piece, $"with its aliases written out, the file has over {MostCharacters:N0} characters");
        }

        if (open.Count + depth > DeepestNesting)
        {
            throw Refuse(piece, $"lists and keys are nested too deeply, over {DeepestNesting} levels");
        }

        if (open.TryPeek(out var around))
        {
            around.Deepest = Math.Max(around.Deepest, open.Count + depth);
        }
    }

    private RefusalException Refuse(ParsingEvent piece, string cause) => new($"{name}, line {piece.Start.Line}: {cause}.");

    private sealed record Collection(NodeEvent Start, long CharactersBefore)
    {
        /// <summary>The deepest level that has been reached within it, counted from the top of the file.</summary>
        public int Deepest { get; set; }
    }
}
