using System.Text.Json.Nodes;

namespace AeroGeo.Tests.Released;

/// <summary>A table, a description or a history that a release gave. Today's may have further columns, keys and options.</summary>
/// <param name="tolerance">The share by which a number may differ.</param>
internal sealed class Reading(string path, double tolerance)
{
    public void AssertKeptIn(string pathOfToday)
    {
        switch (Path.GetExtension(path))
        {
            case ".csv":
                AssertTableIsKept(Checkout.ReadCsv(path), Checkout.ReadCsv(pathOfToday));
                break;
            case ".json":
                AssertNodeIsKept(JsonNode.Parse(File.ReadAllText(path)), JsonNode.Parse(File.ReadAllText(pathOfToday)), "");
                break;
            default:
                AssertRecipeIsKept(RecipeRows(path), RecipeRows(pathOfToday));
                break;
        }
    }

    /// <summary>Leaves out comments, since a later program notes there which release made a step.</summary>
    private static List<string> RecipeRows(string recipe) =>
        [.. File.ReadLines(recipe).Select(row => row.Split('#')[0].TrimEnd()).Where(row => row.Length > 0)];

    private static void AssertRecipeIsKept(List<string> released, List<string> today)
    {
        var next = 0;
        foreach (var row in released)
        {
            var found = today.IndexOf(row, next);
            Assert.True(found >= 0, $"The history has lost '{row.Trim()}'.");
            next = found + 1;
        }
    }

    private void AssertTableIsKept(List<Dictionary<string, string>> released, List<Dictionary<string, string>> today)
    {
        Assert.Equal(released.Count, today.Count);
        for (var row = 0; row < released.Count; row++)
        {
            foreach (var (column, value) in released[row])
            {
                AssertValueIsKept(value, today[row].GetValueOrDefault(column), $"{column} in row {row + 1}");
            }
        }
    }

    private void AssertNodeIsKept(JsonNode? released, JsonNode? today, string place)
    {
        switch (released)
        {
            case JsonObject keys:
                foreach (var (key, value) in keys)
                {
                    AssertNodeIsKept(value, today?[key], $"{place}/{key}");
                }

                break;
            case JsonArray items:
                Assert.True(items.Count == today?.AsArray().Count, $"{place} had {items.Count} items.");
                for (var i = 0; i < items.Count; i++)
                {
                    AssertNodeIsKept(items[i], today![i], $"{place}/{i}");
                }

                break;
            default:
                AssertValueIsKept(released?.ToString(), today?.ToString(), place);
                break;
        }
    }

    private void AssertValueIsKept(string? released, string? today, string place) =>
        Assert.True(released == today || AreClose(released, today), $"{place} was '{released}', and is '{today}'.");

    private bool AreClose(string? released, string? today) =>
        double.TryParse(released, out var expected)
        && double.TryParse(today, out var actual)
        && Math.Abs(actual - expected) <= tolerance * Math.Abs(expected);
}
