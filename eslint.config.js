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
  'results/{library.ts,xhstt/**,report/timetables/**}',
  'runner/problem/{choose.ts,xhstt/**}',
  'runner/{result-files.ts,operations/export.ts,verify/rebuild.ts,verify/released/archive-evidence.ts}',
  'runner/cli/**',
];
const xhsttCode = {
  regex: '(^|\\/)(xhstt\\/(?!model\\.js|xml\\/text\\.js)|instances\\/(?!samples\\.js))',
  message: 'Reach XHSTT through the Problem interface, in runner/problem/problem.ts.',
};

/** Only these print, set an exit code or handle a signal. All else returns data, and speaks through its caller. */
const entryPoints = [
  'runner/{cli/**,demo.ts,signals.ts,slurm/task-main.ts}',
  'benchmark/{*-main.ts,progress-bar.ts,status-lines.ts}',
  'solvers/{*/main.ts,program/program.ts}',
];
const ONLY_ENTRY_POINTS = 'Only an entry point may do this. Return data, or tell the caller.';
const processUses = [
  'MemberExpression[object.name="process"][property.name=/^(stdout|stderr|exit|exitCode|abort|emitWarning)$/]',
  'VariableDeclarator[init.name="process"] Property[key.name=/^(stdout|stderr|exit|exitCode|on|once)$/]',
  'CallExpression[callee.object.name="process"][callee.property.name=/^(on|once|(add|prepend|prependOnce)Listener)$/]:not([arguments.0.value="exit"])',
  'MemberExpression[object.name="console"]',
  'ImportDeclaration[source.value=/^(node:)?(process|console)$|\\u002F(signals\\.js|cli\\u002F)/]',
];

/** A comparison with a round's number, or a switch on it. */
const ROUND =
  ':matches(Identifier[name="round"], MemberExpression[property.name="round"], MemberExpression[property.name="number"])';
const roundQuestions = [
  `BinaryExpression[right.raw=/^[123]$/] > ${ROUND}.left`,
  `SwitchStatement > ${ROUND}.discriminant`,
];

/** A second "no-restricted-syntax" would replace the first, so each list has a rule of its own. */
function refusing(selectors, message) {
  return {
    create: (context) => Object.fromEntries(selectors.map((one) => [one, (node) => context.report({ node, message })])),
  };
}

const ownRules = {
  'no-circles': noCircles(import.meta.dirname, SOURCES),
  'no-process': refusing(processUses, ONLY_ENTRY_POINTS),
  'no-round-questions': refusing(
    roundQuestions,
    'Ask the round, through results/rounds/round.ts, and not which one it is.',
  ),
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
    plugins: { itc: { rules: ownRules } },
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      'itc/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: [SOURCES], ignores: entryPoints, rules: { 'itc/no-process': 'error' } },
  { files: [SOURCES], ignores: ['results/rounds/**'], rules: { 'itc/no-round-questions': 'error' } },
  importDirections,
);
