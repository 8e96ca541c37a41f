/**
 * How long the command line takes to refuse a system beyond each limit, beside Node only reading the file.
 *
 *   node test/bench/refusals.ts [RUNS]
 */
import { OVERSIZED } from './speed/oversized.ts';
import { duration, rounded, Session } from './speed/session.ts';

const session = new Session(Number(process.argv[2] ?? 7), false);
console.log('| Input | Refused in | Node reads it in | Ratio |\n| --- | --- | --- | --- |');
try {
  for (const { title, command = 'solve', flags = [], cause = /limit is 1000000\./, text } of OVERSIZED) {
    const file = session.write('system', text());
    const { seconds } = session.refusal([command, file, ...flags], cause);
    const least = session.reading(file).seconds;
    console.log(`| ${title} | ${duration(seconds)} | ${duration(least)} | ${rounded(seconds / least)} |`);
  }
} finally {
  session.close();
}
