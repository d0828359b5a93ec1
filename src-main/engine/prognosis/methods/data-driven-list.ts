import type { Method } from '../method.ts';
import { fusionMpf } from './fusion-mpf.ts';
import { fusionNf } from './fusion-nf.ts';
import { fusionNn } from './fusion-nn.ts';
import { fusionRnf } from './fusion-rnf.ts';
import { gpr } from './gpr.ts';
import { nf } from './nf.ts';
import { nn } from './nn.ts';
import { nnTime } from './nn-time.ts';
import { poly } from './poly.ts';
import { rnf } from './rnf.ts';
import { rnn } from './rnn.ts';
import { rvm } from './rvm.ts';

export const DATA_DRIVEN_METHODS: Method[] = [
  fusionNn,
  fusionNf,
  fusionRnf,
  fusionMpf,
  nn,
  nf,
  rnf,
  rnn,
  rvm,
  gpr,
  poly,
  nnTime,
];
