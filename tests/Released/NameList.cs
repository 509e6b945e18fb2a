namespace AeroGeo.Tests.Released;

/// <summary>The names that something had in a release, from a row "SUBJECT | NAME | NAME".</summary>
internal sealed record NameList(string Subject, string[] Names)
{
    public static NameList Parse(string row)
    {
        var cells = row.Split(" | ");
        return new(cells[0], cells[1..]);
    }

    /// <summary>Fails if a released name is gone. Further names are allowed.</summary>
    public void AssertKeptIn(IEnumerable<string> namesOfToday)
    {
        var lost = Names.Except(namesOfToday).ToList();
        Assert.True(lost.Count == 0, $"{Subject} has lost: {string.Join(", ", lost)}");
    }
}
