// The JSON schema of .getzone.json. The manifest's settings are made from the same properties.
import { RULES_BY_CODE } from "../server/src/rules/all";
import { LIBC_NAMES } from "../server/src/project/libraries";
import { LEVELS } from "../server/src/workspace/config-values";
import { DIALECTS } from "../server/src/zone/dialects";

export const CONFIG_PROPERTIES = {
  rules: {
    type: "object",
    default: {},
    description: "The level of each rule, by its name or its code.",
    properties: Object.fromEntries(
      RULES_BY_CODE.map(({ name, code, severity, page }) => [
        name,
        { type: "string", enum: LEVELS, default: severity, description: `${code}: ${page.finds}` },
      ]),
    ),
    patternProperties: {
      [`^(${RULES_BY_CODE.map(({ code }) => code).join("|")})$`]: { type: "string", enum: LEVELS },
    },
    additionalProperties: false,
  },
  exclude: {
    type: "array",
    default: [],
    description: "Files and folders that are not checked, as patterns in the syntax of .gitignore.",
    items: { type: "string" },
  },
  libc: {
    type: "string",
    default: "any",
    enum: LIBC_NAMES,
    description:
      "The target's C library. With any, whatever one of the embedded libraries misreads is reported.",
  },
  functions: {
    type: "array",
    default: [],
    description: "More functions whose result or argument is a zone string.",
    items: {
      type: "object",
      required: ["name", "dialect"],
      properties: {
        name: { type: "string", pattern: "^[A-Za-z_]\\w*$", description: "The function's name." },
        dialect: { type: "string", enum: DIALECTS, description: "The format of the string." },
        argument: {
          type: "integer",
          minimum: 1,
          description: "Which argument is the zone, counted from 1. Without it, the result is.",
        },
      },
      additionalProperties: false,
    },
  },
};

export const CONFIG_SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: ".getzone.json",
  type: "object",
  allowComments: true,
  allowTrailingCommas: true,
  properties: { $schema: { type: "string" }, ...CONFIG_PROPERTIES },
  additionalProperties: false,
};
