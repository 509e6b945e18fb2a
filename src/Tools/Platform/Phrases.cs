namespace AeroGeo.Tools.Platform;

/// <summary>Small pieces of English that messages share.</summary>
internal static class Phrases
{
    /// <summary>"1 record", "1,022 records".</summary>
    public static string Count(long number, string noun) => $"{number:N0} {noun}{(number == 1 ? "" : "s")}";

    /// <summary>A comma-separated list that ends in "and 12 more" where it would be too long to read.</summary>
    public static string List<T>(IEnumerable<T> items, int most = 30)
    {
        var all = items.ToList();
        return string.Join(", ", all.Take(most)) + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    /// <summary>A user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}{(text.Length > 60 ? "…" : "")}'";

    /// <summary>" Did you mean 'x'?" if one of the known words is close, else nothing.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        var (nearest, distance) = known
            .Select(other => (other, Distance: EditDistance(word.ToLowerInvariant(), other.ToLowerInvariant())))
            .DefaultIfEmpty(("", int.MaxValue))
            .MinBy(pair => pair.Item2);
        return distance <= (word.Length + 2) / 3 ? $" Did you mean '{nearest}'?" : "";
    }

    /// <summary>The Levenshtein distance: the fewest letters to insert, delete or replace.</summary>
    private static int EditDistance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                var byInsertingOrDeleting = Math.Min(row[j], row[j - 1]) + 1;
                var byReplacing = diagonal + (letter == b[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(byInsertingOrDeleting, byReplacing);
            }
        }

        return row[^1];
    }
}
