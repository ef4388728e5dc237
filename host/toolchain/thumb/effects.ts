// Which expressions change anything, once it is known what each call can reach.
import { types as t } from "@babel/core";
import { nodesOf } from "../bundling/babel";
import type { Flow } from "./flow";
import { hasEffects, primitiveOf } from "./lower";
import { isPurePrimitive } from "./operations";
import type { Routine } from "./script";

export class Effects {
  /** The functions that store something, or touch a register. */
  private readonly changing: Set<Routine>;
  /** Those too that have a loop, since it may be there to wait. */
  private readonly needed: Set<Routine>;

  constructor(private readonly flow: Flow) {
    this.changing = this.routinesWith(isChange);
    this.needed = this.routinesWith((node) => isChange(node) || t.isLoop(node));
  }

  /** If not, it may be worked out sooner or later. */
  changesAnything(node: t.Node): boolean {
    return this.reaches(node, this.changing);
  }

  /** If not, it may be left out where its value is known or unused. */
  mustRun(node: t.Node): boolean {
    return this.reaches(node, this.needed);
  }

  private reaches(node: t.Node, routines: Set<Routine>): boolean {
    return (
      hasEffects(node) &&
      nodesOf(node).some(
        (child) => t.isAssignmentExpression(child) || isChange(child) || this.calls(child, routines),
      )
    );
  }

  private calls(node: t.Node, routines: Set<Routine>): boolean {
    const targets = t.isCallExpression(node) ? this.flow.callees.get(node) : undefined;
    return [...(targets ?? [])].some((target) => routines.has(target));
  }

  /** With all that call them. */
  private routinesWith(test: (node: t.Node) => boolean): Set<Routine> {
    const bodies = [...this.flow.reached].map((routine) => ({ routine, nodes: nodesOf(routine.node.body) }));
    const found = new Set<Routine>();
    for (let count = -1; count < found.size;) {
      count = found.size;
      for (const { routine, nodes } of bodies)
        if (!found.has(routine) && nodes.some((node) => test(node) || this.calls(node, found)))
          found.add(routine);
    }
    return found;
  }
}

/** A function's own variables are not seen outside it, so assigning to them does not count. */
function isChange(node: t.Node): boolean {
  if (t.isAssignmentExpression(node)) return t.isMemberExpression(node.left);
  const primitive = t.isCallExpression(node) ? primitiveOf(node) : undefined;
  return primitive !== undefined && !isPurePrimitive(primitive);
}
