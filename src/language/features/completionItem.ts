export interface Completion {
  readonly label: string;
  readonly kind: 'block' | 'keyword' | 'key' | 'unit' | 'choice' | 'name' | 'constant' | 'function';
  readonly help: string;
  /** This text, in the editor's snippet syntax, is inserted. Without it, the label is. */
  readonly snippet?: string;
  /** Only a few words can follow this item, so the editor should offer them as soon as it is accepted. */
  readonly leadsOn?: boolean;
}
