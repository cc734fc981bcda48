import type { Psps } from '../model/psp';
import { answerPsps, costOf, type PspQuestion } from '../model/questions';
import type { PspSource } from './meaning/context';

export interface Provisional<Result> {
  readonly result: Result;
  /** The result is whole once these have been answered, and it is asked for again. */
  readonly pending: readonly PspQuestion[];
}

/** About 15 ms of computing. */
const BUDGET = 3000;
/** More than the largest file can ask for. */
const CAPACITY = 60_000;

/** Answers cheap questions on the spot, and leaves costly ones to the caller. */
export class PspCache {
  private readonly answers = new Map<string, Psps>();

  run<Result>(feature: (psps: PspSource) => Result): Provisional<Result> {
    const pending = new Map<string, PspQuestion>();
    let spent = 0;
    const result = feature((question) => {
      const key = JSON.stringify(question);
      if (!this.answers.has(key) && spent + costOf(question) <= BUDGET) {
        spent += costOf(question);
        this.learn([question], [answerPsps(question)]);
      }
      if (!this.answers.has(key)) pending.set(key, question);
      return this.answers.get(key);
    });
    return { result, pending: [...pending.values()] };
  }

  learn(questions: readonly PspQuestion[], answers: readonly Psps[]): void {
    if (this.answers.size + questions.length > CAPACITY) this.answers.clear();
    questions.forEach((question, i) => this.answers.set(JSON.stringify(question), answers[i]));
  }
}
