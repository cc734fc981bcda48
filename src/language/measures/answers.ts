import type { Answer, Ask, Question } from './question';
import { answerQuestion, costOf } from './table';

export interface Provisional<Result> {
  readonly result: Result;
  /** The feature must run again once these questions have been answered. It may then ask further ones. */
  readonly pending: readonly Question[];
}

/**
 * One run of a feature may spend this long on computing measures itself, by their estimated cost. The value is chosen:
 * a higher one sends fewer questions to a worker, but delays the editor's reply.
 */
const BUDGET_MS = 15;
/** The cache is emptied at this size, which is more than the number of answers that the largest file can ask for. */
const CAPACITY = 120_000;

/** Answers cheap questions on the spot, and leaves costly ones to the caller. */
export class Answers {
  private readonly known = new Map<string, Answer>();

  run<Result>(feature: (ask: Ask) => Result): Provisional<Result> {
    const pending = new Map<string, Question>();
    let spent = 0;
    const result = feature((question) => {
      const key = JSON.stringify(question);
      if (!this.known.has(key) && spent + costOf(question) <= BUDGET_MS) {
        spent += costOf(question);
        this.learn([question], [answerQuestion(question)]);
      }
      if (!this.known.has(key)) pending.set(key, question);
      return this.known.get(key);
    });
    return { result, pending: [...pending.values()] };
  }

  learn(questions: readonly Question[], answers: readonly Answer[]): void {
    if (this.known.size + questions.length > CAPACITY) this.known.clear();
    questions.forEach((question, i) => this.known.set(JSON.stringify(question), answers[i]));
  }
}
