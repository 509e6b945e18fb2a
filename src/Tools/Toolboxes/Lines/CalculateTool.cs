using AeroGeo.Tools.Catalog;
using AeroGeo.Tools.Toolboxes.Common.Surveys;
using AeroGeo.Tools.Toolboxes.Lines.Calculation;

namespace AeroGeo.Tools.Toolboxes.Lines;

internal sealed class CalculateTool : ITool
{
    private static readonly SurveyInput Input = new("Survey", "A survey, or any point layer.") { NeedsLines = false };
    private static readonly ExpressionParameter Expression = new(
        "expression",
        "Expression",
        "One or more assignments, parted by semicolons, such as tmi = sqrt(bx^2 + by^2 + bz^2); dip [deg] = asin(bz / tmi)."
    )
    {
        Required = true,
    };
    private static readonly OutputParameter Output = OutputParameter.Survey("Calculated survey", "The input plus the new channels.");

    public ToolDescription Description { get; } =
        new(
            "calculate",
            "Calculate channels",
            Toolbox.Lines,
            """
            Computes new channels from others, record by record: channel math with units.

            Write name = value. A name with spaces or signs takes double quotes, and one that starts with @ is not written.
            The operators are + - * / % ^, the comparisons == != < <= > >=, and, or, not, and condition ? a : b; -x^2 is -(x^2).
            The functions are abs, sign, round, floor, ceil, trunc, min, max, sum, mean, clamp, hypot, sqrt, pow, exp, ln, log10, sin,
            cos, tan, asin, acos, atan, atan2, sinh, cosh, tanh, degrees, radians, if, isnull, coalesce, nullif and unitless.

            Units follow from those of the channels. Units of one kind are converted, and a sum of different kinds is refused.
            A unit in square brackets converts a value, or states the unit of one that has none: height [m] = radar, or cos(pitch [deg]).

            A NULL or masked value gives NULL. So does a division by zero, which is counted in a warning.
            """,
            [.. Input, Expression, Output]
        );

    public void Run(ToolRun run)
    {
        using var survey = Input.Open(run);
        var results = new ChannelSet(survey);
        foreach (var (channel, values) in new Calculator(survey, run).Run(run.Arguments.Get(Expression), Description.Name))
        {
            results.Add(channel, values);
        }

        results.Write(run, Output);
    }
}
