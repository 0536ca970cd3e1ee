// Lints each [path, code] of the first argument with the project's rules, and prints what they break.
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

// The rules under test need no types, and loading them is slow.
const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });
const broken = [];
for (const [filePath, code] of JSON.parse(process.argv[2])) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  broken.push(messages.map(({ ruleId }) => ruleId));
}
console.log(JSON.stringify(broken));
