// An ESLint rule against circles of imports, types included: between files, and between folders that lie side by side.
// The published rules pass over types, or know nothing of folders.
import { readFileSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import { globSync } from 'tinyglobby';
import ts from 'typescript';

const targetOf = (file, specifier) => posix.join(posix.dirname(file), specifier).replace(/\.js$/, '.ts');

/** The edges that an import makes: one between the files, and one between the folders at which their paths part. */
function edgesOf(from, to) {
  const [own, other] = [from.split('/'), to.split('/')];
  const fork = own.findIndex((name, at) => name !== other[at]) + 1;
  const folder = (names) => `${names.slice(0, fork).join('/')}/`;
  return [[from, to], ...(fork > 0 && fork < own.length && fork < other.length ? [[folder(own), folder(other)]] : [])];
}

function readGraph(root, sources) {
  const graph = new Map();
  for (const file of globSync(sources, { cwd: root })) {
    for (const { fileName } of ts.preProcessFile(readFileSync(`${root}/${file}`, 'utf8')).importedFiles) {
      if (!fileName.startsWith('.')) continue;
      for (const [from, to] of edgesOf(file, targetOf(file, fileName)))
        graph.set(from, (graph.get(from) ?? new Set()).add(to));
    }
  }
  return graph;
}

function shortestWay(graph, from, to) {
  const ways = new Map([[from, [from]]]);
  for (const [node, way] of ways) {
    if (node === to) return way;
    for (const next of graph.get(node) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return undefined;
}

export function noCircles(root, sources) {
  let graph;
  return {
    create(context) {
      graph ??= readGraph(root, sources);
      const file = relative(root, context.filename).replaceAll(sep, '/');
      function check({ source }) {
        if (!source?.value?.startsWith('.')) return;
        for (const [from, to] of edgesOf(file, targetOf(file, source.value))) {
          const back = shortestWay(graph, to, from);
          if (back) context.report({ node: source, message: `A circle of imports: ${[from, ...back].join(' > ')}` });
        }
      }
      return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
    },
  };
}
