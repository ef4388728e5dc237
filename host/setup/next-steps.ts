import { lacksPorts, type Answers } from "./answers";

function shellWord(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  return /^[\w./:\\-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function nextSteps(path: string, answers: Answers): string[] {
  const { board, scanner } = answers;
  const file = shellWord(path);
  const steps = [
    ...(scanner ? [[`catalog check ${file}`, "check the price list, once your products are in it"]] : []),
    [`simulate ${file} --web`, "try it in a browser, with no hardware"],
    [`wiring ${file} --svg wiring.svg`, "see what to connect, and what to beware of"],
    board === "host"
      ? [`run ${file}`, lacksPorts(answers) ? "start it, once each device has its `port`" : "start it"]
      : [`flash ${file}`, "install it on the board"],
  ];
  const width = Math.max(...steps.map(([command]) => command.length));
  return [
    "Next:",
    ...steps.map(([command, purpose]) => `  polebridge ${command.padEnd(width)}  # ${purpose}`),
  ];
}
