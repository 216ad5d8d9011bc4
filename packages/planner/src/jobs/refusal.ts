// A job returns bad input as data, since an error loses its class on the way from a thread.
import { InputError, type Place } from '@isoflux/core';

export interface Refusal {
  refused: [code: string, message: string];
}

export function orRefusal<Output>(work: () => Output): Output | Refusal {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refused: [error.code, error.message] };
  }
}

const isRefusal = (output: object): output is Refusal => 'refused' in output;

/** The output of a job. A refusal is thrown again, as an error at `place`. */
export function accepted<Output extends object>(output: Output | Refusal, place: Place): Output {
  if (isRefusal(output)) throw new InputError(...output.refused, place);
  return output;
}
