using System.Text.Json.Nodes;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Recipes;

/// <summary>The JSON Schema of recipes, by which an editor completes and explains their keys.</summary>
internal static class RecipeSchema
{
    public static string Of(ToolCatalog catalog)
    {
        var names = string.Join(", ", catalog.Descriptions.Select(tool => Text(tool.Name)));
        var steps = string.Join(",\n", catalog.Descriptions.Select(Step));
        var slurmKeys = string.Join(", ", SlurmJob.Keys.Select(key => $"{Text(key)}: true"));
        return $$$"""
            {
              "$schema": "http://json-schema.org/draft-07/schema#", "title": "AeroGeo recipe", "type": "object", "required": ["steps"], "additionalProperties": false,
              "properties": {
                "overwrite": {"description": "Allows outputs that exist to be replaced.", "type": "boolean"},
                "variables": {"description": "Values that stand for ${name} in the steps.", "type": "object"},
                "steps": {"$ref": "#/definitions/steps"}
              },
              "definitions": {
                "steps": {"type": "array", "minItems": 1, "items": {"$ref": "#/definitions/step"} },
                "slurm": {"type": "object", "required": ["parts"], "additionalProperties": false, "properties": {"parts": true, "options": true, {{{slurmKeys}}} } },
                "step": {
                  "type": "object", "oneOf": [{"required": ["tool"]}, {"required": ["steps"]}],
                  "properties": {
                    "tool": {"enum": [{{{names}}}]},
                    "for": {"description": "For each variable a list, or files, or channels and of, or frequencies.", "type": "object", "additionalProperties": {"additionalProperties": false, "properties": {"files": true, "channels": true, "of": true, "frequencies": true} } },
                    "steps": {"$ref": "#/definitions/steps"}
                  },
                  "allOf": [
            {{{steps}}}
                  ]
                }
              }
            }
            """;
    }

    /// <summary>The keys that a step may have if it names this tool.</summary>
    private static string Step(ToolDescription tool)
    {
        var required = string.Join(", ", tool.Parameters.Where(option => option.Required).Select(option => Text(option.Name)));
        var slurm = tool.Parameters.Contains(Sharding.Option) ? """ "slurm": {"$ref": "#/definitions/slurm"},""" : "";
        var options = string.Join(",\n", tool.Parameters.Select(Property));
        return $$$"""
                  {"if": {"required": ["tool"], "properties": {"tool": {"const": "{{{tool.Name}}}"} } }, "then": {
                    "description": {{{Text(tool.Summary)}}}, "required": [{{{required}}}], "additionalProperties": false, "properties": {
                    "tool": true, "for": true,{{{slurm}}}
            {{{options}}} } } }
            """;
    }

    private static string Property(Parameter option)
    {
        var described = new JsonObject();
        option.Describe(described);
        var choices = option is FlagParameter ? "[true, false]" : described["choices"]?.ToJsonString();
        var choiceOrVariable = choices is null ? "" : $$""", "anyOf": [{"enum": {{choices}}}, {"type": "string", "pattern": "\\$\\{"}]""";
        return $$"""        {{Text(option.Name)}}: {"description": {{Text(option.FullHelp)}}{{choiceOrVariable}}}""";
    }

    private static string Text(string text) => JsonValue.Create(text).ToJsonString(CatalogJson.Layout);
}
