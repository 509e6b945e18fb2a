namespace AeroGeo.Tests.Tools.Import;

/// <summary>Imports files into out.gpkg, and reads that.</summary>
public abstract class ImportWorkspace : Workspace
{
    protected string ImportCase(string name, string options = "") => Import($"\"{Checkout.Case($"files/{name}")}\"", options);

    protected string ImportText(string text, string options = "--crs 25832", string name = "in.txt")
    {
        Write(name, text);
        return Import($"@{name}", options);
    }

    protected double[] Values(string column) => Numbers("out.gpkg", column);

    protected string[] Labels(string column) => Texts("out.gpkg", column);

    protected string[] Moments() => Labels("strftime('%Y-%m-%d %H:%M:%f', time, 'unixepoch')");

    protected string[] Lines(string type = "traverse") => Texts("out.gpkg", "line", $"lines WHERE line_type = '{type}'");

    private string Import(string input, string options) => Run($"import-lines --input {input} {options} --output @out.gpkg --overwrite");
}
