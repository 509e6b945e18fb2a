using System.Text.Json.Nodes;
using AeroGeo.Tools.Catalog;

namespace AeroGeo.Tools.Recipes;

/// <summary>The JSON Schema of recipes, by which an editor completes and explains their keys.</summary>
internal static class RecipeSchema
{
    public static string Of(ToolCatalog catalog)
    {
        static string Text(string text) => JsonValue.Create(text).ToJsonString(CatalogText.JsonLayout);
        static string Property(Parameter option)
        {
            var described = new JsonObject();
            option.Describe(described);
            var choices = option is FlagParameter ? "[true, false]" : described["choices"]?.ToJsonString();
            return $$"""        {{Text(option.Name)}}: {"description": {{Text(option.FullHelp)}}{{(choices is null ? "" : $$""", "anyOf": [{"enum": {{choices}}}, {"type": "string", "pattern": "\\$\\{"}]""")}}}""";
        }

        var tools = catalog.Tools.Select(tool => tool.Description).ToList();
        var steps = tools.Select(tool =>
            $$$"""
                      {"if": {"required": ["tool"], "properties": {"tool": {"const": "{{{tool.Name}}}"} } }, "then": {
                        "description": {{{Text(tool.Summary)}}}, "required": [{{{string.Join(
                    ", ",
                    tool.Parameters.Where(option => option.Required).Select(option => Text(option.Name))
                )}}}], "additionalProperties": false, "properties": {
                        "tool": true, "for": true,{{{(
                    tool.Parameters.Contains(Sharding.Option) ? """ "slurm": {"$ref": "#/definitions/slurm"},""" : ""
                )}}}
                {{{string.Join(",\n", tool.Parameters.Select(Property))}}} } } }
                """
        );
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
                "slurm": {"type": "object", "required": ["parts"], "additionalProperties": false, "properties": {"parts": true, "options": true, {{{string.Join(
                ", ",
                SlurmJob.Keys.Select(key => $"\"{key}\": true")
            )}}} } },
                "step": {
                  "type": "object", "oneOf": [{"required": ["tool"]}, {"required": ["steps"]}],
                  "properties": {
                    "tool": {"enum": [{{{string.Join(", ", tools.Select(tool => Text(tool.Name)))}}}]},
                    "for": {"description": "For each variable a list, or files, or channels and of, or frequencies.", "type": "object", "additionalProperties": {"additionalProperties": false, "properties": {"files": true, "channels": true, "of": true, "frequencies": true} } },
                    "steps": {"$ref": "#/definitions/steps"}
                  },
                  "allOf": [
            {{{string.Join(",\n", steps)}}}
                  ]
                }
              }
            }
            """;
    }
}
