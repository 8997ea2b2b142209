import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const mayImport = {
  support: [],
  benchmark: [],
  xhstt: ['support'],
  instances: ['support', 'xhstt'],
  results: ['support', 'xhstt'],
  solvers: ['support', 'xhstt'],
  runner: ['support', 'xhstt', 'benchmark', 'instances', 'results'],
  'runner/cli': ['support', 'xhstt', 'benchmark', 'instances', 'results', 'solvers'],
};
const folders = ['support', 'xhstt', 'benchmark', 'instances', 'results', 'solvers', 'runner', 'test'];

const importDirections = Object.entries(mayImport).map(([folder, allowed]) => {
  const banned = folders.filter((other) => !allowed.includes(other) && !folder.startsWith(other));
  const regex = `^(\\.\\.\\/)+(${banned.join('|')})\\/`;
  const message = `${folder}/ may import only from: ${allowed.join(', ') || 'itself'}.`;
  return {
    files: [`${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
    },
  };
});

export default defineConfig(
  { ignores: ['dist', 'demo'] },
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['test/**/*.ts', '*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: ['{support,xhstt,instances,solvers,benchmark,results,runner}/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  importDirections,
);
