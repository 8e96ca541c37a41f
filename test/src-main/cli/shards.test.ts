/** @module-tag long */
import { expect, test } from 'vitest';
import { workspace } from './run.ts';

const { kinesnap, read, write } = workspace({ 'parts.csv': 'Part,p\nA,4\nB,9\n' });
const BATCH = 'solve root.input p1.csv parts.csv bad.csv p4.csv p5.csv';
const STUDY = 'study line.input line.csv --samples 30 --seed 2';

test('the shards of a batch merge into the output and status of one run', () => {
  const whole = kinesnap(`${BATCH} --json`);
  for (const k of [1, 2, 3]) write(`b${k}`, kinesnap(`${BATCH} --shard ${k}/3`).stdout);
  expect(whole.json()).toHaveLength(6);
  expect(kinesnap('merge b3 b1 b2 --json')).toMatchObject({ stdout: whole.stdout, status: 2 });
  expect(kinesnap('merge b3 b1 b2').stdout).toBe(kinesnap(BATCH).stdout);

  write('cut', read('b2').replace('{"finished":true}\n', ''));
  write('other', kinesnap(`${BATCH} --shard 2/3 --seed 9`).stdout);
  const refusals = {
    'b1 b3': /missing: 2\/3/,
    'b1 b2 b2 b3': /twice/,
    'b1 cut b3': /cut short/,
    'b1 other b3': /different runs/,
    'p1.csv': /not written by --shard/,
  };
  for (const [files, message] of Object.entries(refusals)) {
    expect(kinesnap(`merge ${files}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }
});

test('the shards of a study merge into one study, whatever their workers', () => {
  const whole = kinesnap(`${STUDY} --json --workers 1`);
  expect(whole.json()[0]).toMatchObject({ samples: 30, recovered: 30, codimension: 2 });
  write('s0', kinesnap(`${STUDY} --shard 0/2 --workers 2`).stdout);
  write('s1', kinesnap(`${STUDY} --shard 1/2 --workers 1`).stdout);
  expect(kinesnap('merge s0 s1 --json').stdout).toBe(whole.stdout);
});
