// Writes an automaton in the form that `matchToken` walks.
import { GRAMMAR_FLAG } from "../../../shared/base/bytes/tokens";
import { buildAutomaton, type Node, type Rule } from "./automaton";

const HEADER_BYTES = 6;
const RANGE_BYTES = 4;
/** How many of the most visited nodes are tried as models for the rest. */
const MODELS = 16;

type Edge = Node | undefined;

interface Layout {
  node: Node;
  ranges: { first: number; last: number; edge: Edge }[];
  /** Unlisted bytes take this edge, or else go as in the model. */
  otherwise?: Edge;
  model?: Node;
}

function rangesOf(node: Node, unlisted: (byte: number) => Edge): Layout["ranges"] {
  const ranges: Layout["ranges"] = [];
  let runStart = 0;
  node.edges.forEach((edge, byte) => {
    if (edge !== node.edges[runStart]) runStart = byte;
    if (edge === unlisted(byte)) return;
    const last = ranges.at(-1);
    if (last && last.first >= runStart) last.last = byte;
    else ranges.push({ first: byte, last: byte, edge });
  });
  return ranges;
}

/** Lists as few ranges as it can. */
function layOut(node: Node, models: Node[]): Layout {
  const layouts: Layout[] = [
    ...[undefined, node.edges[0], node.edges[255]].map((otherwise) => ({
      node,
      otherwise,
      ranges: rangesOf(node, () => otherwise),
    })),
    ...models.map((model) => ({ node, model, ranges: rangesOf(node, (byte) => model.edges[byte]) })),
  ];
  return layouts.reduce((best, layout) => (layout.ranges.length < best.ranges.length ? layout : best));
}

function mostVisited(nodes: Node[]): Node[] {
  const visits = new Map<Edge, number>();
  for (const node of nodes)
    for (const edge of new Set(node.edges)) visits.set(edge, (visits.get(edge) ?? 0) + 1);
  return nodes.toSorted((a, b) => (visits.get(b) ?? 0) - (visits.get(a) ?? 0)).slice(0, MODELS);
}

function write(all: Node[]): Uint8Array {
  const nodes = all.filter((node) => node.edges.some(Boolean));
  const models = mostVisited(nodes);
  // A model has no model of its own, so a look-up takes two nodes at most.
  const layouts = nodes.map((node) => layOut(node, models.includes(node) ? [] : models));
  const offsets = new Map<Node, number>();
  let size = 0;
  for (const { node, ranges } of layouts) {
    offsets.set(node, size);
    size += HEADER_BYTES + RANGE_BYTES * ranges.length;
  }
  if (size >= GRAMMAR_FLAG) throw new Error(`A grammar of ${size} bytes is too large`);
  const edgeTo = (node: Edge): number => (node ? (offsets.get(node) ?? GRAMMAR_FLAG + node.token) : 0);
  const words = layouts.flatMap(({ node, ranges, otherwise, model }) => [
    node.token + (node.waits ? GRAMMAR_FLAG : 0),
    model ? offsets.get(model)! + 1 : edgeTo(otherwise),
    ranges.length,
    ...ranges.flatMap(({ first, last, edge }) => [first + 256 * last, edgeTo(edge)]),
  ]);
  return Uint8Array.from(words.flatMap((word) => [word % 256, word >> 8]));
}

const compiled = new Map<string, Uint8Array>();

export function compileGrammar(rules: readonly Rule[], malformed?: number): Uint8Array {
  const key = JSON.stringify([rules, malformed]);
  if (!compiled.has(key)) compiled.set(key, write(buildAutomaton(rules, malformed)));
  return compiled.get(key)!;
}
