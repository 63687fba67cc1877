// CodeMirror, as NiceGUI ships it, with a note beside a line and a diagnostic beneath its place.
import * as CM from "nicegui-codemirror";
import { assistance } from "assistance";

class Text extends CM.WidgetType {
  constructor(className, text) {
    super();
    Object.assign(this, { className, text });
  }
  eq(other) {
    return other.className === this.className && other.text === this.text;
  }
  toDOM() {
    return Object.assign(document.createElement("span"), { className: this.className, textContent: this.text });
  }
}

// Decorations move with the text as it is edited, until the server sends the next ones.
function decorations() {
  const set = CM.StateEffect.define();
  const field = CM.StateField.define({
    create: () => CM.Decoration.none,
    update: (old, edit) => edit.effects.find((each) => each.is(set))?.value ?? old.map(edit.changes),
    provide: (field) => CM.EditorView.decorations.from(field),
  });
  return { field, replace: (ranges) => set.of(CM.Decoration.set(ranges, true)) };
}
const notes = decorations();
const problems = decorations();

const lineAt = (doc, number) => doc.line(Math.min(Math.max(number, 1), doc.lines));
// The engine counts characters from 1, and JavaScript counts UTF-16 units from 0.
const offsetIn = (line, column) => line.from + [...line.text].slice(0, column - 1).join("").length;
const after = (line, side, className, text) =>
  CM.Decoration.widget({ widget: new Text(className, text), side }).range(line.to);

const notesAs = (doc, lines) => notes.replace(lines.map(([n, text]) => after(lineAt(doc, n), 1, "line-note", text)));
const LONG_FILE = 400;

function marksOf(doc, problem) {
  const line = lineAt(doc, problem.line);
  const to = offsetIn(line, problem.column + Math.max(problem.length, 1));
  const from = Math.max(line.from, Math.min(offsetIn(line, problem.column), to - 1));
  const text = problem.advice ? `${problem.message}; ${problem.advice}` : problem.message;
  const underline = CM.Decoration.mark({ class: `underlined ${problem.severity}`, attributes: { title: text } });
  const marks = from < to ? [underline.range(from, to)] : [];
  if (problem.severity === "error") marks.push(after(line, 2, "line-advice", problem.advice || problem.message));
  return marks;
}

// What wraps is set in further than its line, since indentation has a meaning in YAML.
const hanging = CM.EditorView.decorations.compute(["doc"], ({ doc }) => {
  const ranges = [];
  for (let number = 1; number <= doc.lines; number++) {
    const line = doc.line(number);
    const style = `--hang: ${Math.min(line.text.search(/[^ ]|$/), 24) + 4}ch`;
    ranges.push(CM.Decoration.line({ attributes: { style } }).range(line.from));
  }
  return CM.Decoration.set(ranges);
});

// The bundle does not export the highlighter's tags, but its default style holds them.
const TOKENS = { comment: "yaml-comment", "definition(propertyName)": "yaml-key", string: "yaml-string" };
const highlighting = CM.HighlightStyle.define(
  CM.defaultHighlightStyle.specs
    .flatMap((spec) => [spec.tag].flat())
    .filter((tag) => String(tag) in TOKENS)
    .map((tag) => ({ tag, class: TOKENS[tag] })),
);

export default {
  template: `<div class="code-editor"></div>`,
  props: { label: String, path: String, saved: String, content: Object, fixed: Boolean, marks: Object, reveal: Object },
  watch: {
    "content.number"() {
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: this.content.text } });
    },
    marks() {
      this.showMarks();
    },
    "reveal.number"() {
      this.showLine();
    },
  },
  async mounted() {
    this.version = 0;
    this.asked = { count: 0, waiting: new Map() };
    const language = new CM.Compartment();
    this.view = new CM.EditorView({
      parent: this.$el,
      doc: this.content.text,
      extensions: [
        CM.basicSetup,
        CM.keymap.of([CM.indentWithTab]),
        CM.EditorView.lineWrapping,
        hanging,
        assistance(this.ask),
        CM.EditorState.readOnly.of(this.fixed),
        CM.EditorView.contentAttributes.of({ "aria-label": this.label }),
        CM.syntaxHighlighting(highlighting),
        language.of([]),
        notes.field,
        problems.field,
        CM.EditorView.updateListener.of((update) => {
          if (update.viewportChanged && !update.docChanged) this.fetchNotes();
          if (!update.docChanged) return;
          // The style sheet dims the figures if no answer comes soon, be the server busy or gone.
          this.$el.dataset.behind = true;
          this.$emit("edit", { text: update.state.doc.toString(), version: ++this.version });
        }),
      ],
    });
    // The list of problems takes its room from the editor, and must not hide the line that is being typed.
    this.resizing = new ResizeObserver(() => {
      if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
    });
    this.resizing.observe(this.$el);
    addEventListener("pagehide", this.keepLeftText);
    const left = sessionStorage.getItem(this.path);
    if (left) this.$emit("left", JSON.parse(left));
    this.$emit("kept", { paths: Object.keys(sessionStorage) });
    this.showMarks();
    this.showLine();
    const yaml = CM.LanguageDescription.matchFilename(CM.languages, this.label);
    if (yaml) this.view.dispatch({ effects: language.reconfigure(await yaml.load()) });
  },
  unmounted() {
    this.resizing.disconnect();
    clearTimeout(this.fetching);
    this.view.destroy();
  },
  methods: {
    ask(question, offset) {
      const line = this.view.state.doc.lineAt(offset);
      const column = [...line.text.slice(0, offset - line.from)].length + 1;
      const number = ++this.asked.count;
      this.$emit("ask", { number, question, line: line.number, column });
      return new Promise((resolve) => this.asked.waiting.set(number, resolve));
    },
    answer(number, answer) {
      this.asked.waiting.get(number)?.(answer);
      this.asked.waiting.delete(number);
    },
    // The server judges whether it was unsaved, since it may never have heard of the last edits.
    keepLeftText() {
      const left = { text: this.view.state.doc.toString(), saved: this.saved };
      if (this.version) sessionStorage.setItem(this.path, JSON.stringify(left));
    },
    forgetLeftText() {
      sessionStorage.removeItem(this.path);
    },
    showMarks() {
      if (this.marks?.version !== this.version) return;
      const doc = this.view.state.doc;
      const effects = [problems.replace(this.marks.problems.flatMap((each) => marksOf(doc, each)))];
      if (this.marks.notes) effects.push(notesAs(doc, this.marks.notes));
      Object.assign(this.$el.dataset, { old: !this.marks.notes, behind: false });
      this.view.dispatch({ effects });
      this.fetchNotes();
    },
    // The marks bring the notes of a long file's start only. Those of other lines are asked for as they come into view.
    fetchNotes() {
      clearTimeout(this.fetching);
      if (this.view.state.doc.lines < LONG_FILE) return;
      this.fetching = setTimeout(async () => {
        const { marks, version, view } = this;
        const found = await this.ask("notes", Math.floor((view.viewport.from + view.viewport.to) / 2));
        if (found && marks === this.marks && version === this.version) {
          view.dispatch({ effects: notesAs(view.state.doc, found) });
        }
      }, 200);
    },
    showLine() {
      if (!this.reveal) return;
      const anchor = offsetIn(lineAt(this.view.state.doc, this.reveal.line), this.reveal.column);
      // It may have been hidden until now, and only a visible editor can be scrolled and focused.
      requestAnimationFrame(() => {
        this.view.dispatch({ selection: { anchor }, effects: CM.EditorView.scrollIntoView(anchor, { y: "center" }) });
        this.view.focus();
      });
    },
  },
};
