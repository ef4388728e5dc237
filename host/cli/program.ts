import { Command, CommanderError } from "commander";
import { messageOf, PolebridgeError } from "../support/errors";
import { RELEASE } from "../support/package-root";
import { SUMMARIES } from "./summaries";

const enum Exit {
  Done,
  Failed,
  Misused,
}

/** What a file in `commands/` exports. */
interface CommandModule {
  /** Adds arguments, options and the action. */
  define(command: Command): void;
  /** Each follows `polebridge`. */
  EXAMPLES: string[];
}

async function createProgram(args: string[]): Promise<Command> {
  const program = new Command("polebridge")
    .description("Puts any till's output on a customer display that it was not written for.")
    .version(RELEASE)
    .exitOverride()
    .showHelpAfterError("Add --help to see how it is called.")
    .addHelpText("after", "\nExample:\n  polebridge init till.yaml");
  const called = args[0] === "help" ? args[1] : args[0];
  for (const [name, summary] of Object.entries(SUMMARIES)) {
    const command = program.command(name).description(summary);
    if (name !== called) continue;
    const { define, EXAMPLES }: CommandModule = await import(`./commands/${name}.ts`);
    define(command.addHelpText(
      "afterAll",
      `\nExamples:\n${EXAMPLES.map((example) => `  polebridge ${example}`).join("\n")}`,
    ));
  }
  return program;
}

/** Returns the exit status. An action that has reported a failure itself sets `process.exitCode`. */
export async function runProgram(args: string[]): Promise<number> {
  try {
    await (await createProgram(args)).parseAsync(args, { from: "user" });
    return Number(process.exitCode ?? Exit.Done);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Done : Exit.Misused;
    process.stderr.write(`error: ${messageOf(error)}\n`);
    const isMisuse =
      error instanceof PolebridgeError && (error.code === "BAD_USAGE" || error.code === "BAD_CONFIGURATION");
    return isMisuse ? Exit.Misused : Exit.Failed;
  }
}
