import type { CodegenConfig } from "@graphql-codegen/cli";

/** Checks the operations in `documents` against the schema, and types those in `graphql(...)`. */
function typedOperations(documents: string[]): CodegenConfig["generates"][string] {
  return {
    documents,
    preset: "client",
    presetConfig: { fragmentMasking: false },
    config: {
      importExtension: ".ts",
      useTypeImports: true,
      enumsAsTypes: true,
      scalars: { DateTime: "string", JSON: "unknown" },
    },
  };
}

const config: CodegenConfig = {
  schema: "schema/schema.graphql",
  importExtension: ".ts",
  generates: {
    "test/generated/": typedOperations([
      "test/**/*.ts",
      "!test/generated/**",
      "schema/examples/*.graphql",
    ]),
  },
};

export default config;
