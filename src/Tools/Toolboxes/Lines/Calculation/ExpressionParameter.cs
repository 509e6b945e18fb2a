using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Toolboxes.Lines.Calculation;

/// <summary>Assignments to new channels. They are read with the options, so that a recipe's check finds a slip in them.</summary>
internal sealed class ExpressionParameter(string name, string label, string help) : Parameter<List<Assignment>>(name, label, help)
{
    public override string Kind => "text";

    protected override List<Assignment> Parse(string text, string folder) => ExpressionParser.Parse(text);
}
