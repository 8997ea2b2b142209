import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noCircles } from './eslint-circles.js';

const SOURCES = '{support,xhstt,instances,solvers,benchmark,results,runner}/**/*.ts';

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

/** The seam: in results/ and runner/, only these know XHSTT. All else knows runner/problem/problem.ts. */
const knowsXhstt = [
  'results/{library.ts,xhstt/**,report/report.ts,report/timetables/**}',
  'runner/problem/{choose.ts,xhstt/**}',
  'runner/verify/xhstt-evidence.ts',
  'runner/cli/**',
];
const xhsttCode = {
  regex: '(^|\\/)(xhstt\\/(?!model\\.js|xml\\/text\\.js)|instances\\/(?!samples\\.js))',
  message: 'Reach XHSTT through the Problem interface, in runner/problem/problem.ts.',
};

function forbid(...patterns) {
  const dynamic = patterns.map(({ regex, message }) => ({
    selector: `ImportExpression[source.value=/${regex}/]`,
    message,
  }));
  return { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-syntax': ['error', ...dynamic] };
}

const importDirections = Object.entries(mayImport).flatMap(([folder, allowed]) => {
  const banned = folders.filter((other) => !allowed.includes(other) && !folder.startsWith(other));
  const direction = {
    regex: `^(\\.\\.\\/)+(${banned.join('|')})\\/`,
    message: `${folder}/ may import only from: ${allowed.join(', ') || 'itself'}.`,
  };
  const files = [`${folder}/**/*.ts`];
  const seam = { files, ignores: knowsXhstt, rules: forbid(direction, xhsttCode) };
  return [{ files, rules: forbid(direction) }, ...(['results', 'runner'].includes(folder) ? [seam] : [])];
});

export default defineConfig(
  { ignores: ['dist', 'demo'] },
  { languageOptions: { globals: globals.node } },
  js.configs.recommended,
  { files: ['test/**/*.ts', '*.ts'], extends: [tseslint.configs.recommended] },
  {
    files: [SOURCES],
    plugins: { itc: { rules: { 'no-circles': noCircles(import.meta.dirname, SOURCES) } } },
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'itc/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  importDirections,
);
