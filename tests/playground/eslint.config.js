// check.sh copies the page's script and the test beside this file.
import eslint from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  eslint.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": "error" },
  },
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: {
      globals: Object.fromEntries(
        ["process", "URL", "WebAssembly", "document", "DataTransfer", "DragEvent", "File", "dispatchEvent"].map((name) => [name, "readonly"]),
      ),
    },
  },
);
