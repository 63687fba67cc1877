// Completion, hover and the way to a declaration. `ask(question, offset)` promises the server's answer, or null.
import * as CM from "nicegui-codemirror";

const NAME_BEGUN = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*[.]?$/u;
const WORD = /^[\p{L}\p{N}_]*$/u;

// Enter takes the chosen offer, so none is made unasked for a word that is whole already.
function narrowed(offers, from, context) {
  const typed = context.state.sliceDoc(from, context.pos);
  const isWhole = offers.some((offer) => offer.label === typed) && !context.explicit;
  return {
    from,
    options: isWhole ? [] : offers.filter((offer) => offer.label.startsWith(typed)),
    filter: false,
    update(_, start, end, later) {
      const now = later.state.sliceDoc(start, later.pos);
      return now.startsWith(typed) && WORD.test(now.slice(typed.length)) ? narrowed(offers, start, later) : null;
    },
  };
}

function completion(ask) {
  async function source(context) {
    if (context.state.readOnly || !(context.explicit || context.matchBefore(NAME_BEGUN))) return null;
    const answer = await ask("completions", context.pos);
    if (!answer) return null;
    // Not every unit is listed, and Enter after one that is not must never put another in its place.
    const offers = answer.offers.filter((offer) => context.explicit || offer.detail !== "unit");
    return narrowed(offers, context.pos - answer.typed.length, context);
  }
  const data = [{ autocomplete: source }];
  return CM.EditorState.languageData.of(() => data);
}

function hover(ask) {
  async function source(view, offset) {
    const text = await ask("explanation", offset);
    if (!text) return null;
    const { from, to } = view.state.wordAt(offset) ?? { from: offset, to: offset };
    const dom = Object.assign(document.createElement("div"), { className: "explanation", textContent: text });
    return { pos: from, end: to, above: true, create: () => ({ dom }) };
  }
  return CM.hoverTooltip(source, { hideOnChange: true });
}

function declaration(ask) {
  const follow = (offset) => offset !== null && Boolean(ask("declaration", offset));
  return [
    CM.keymap.of([{ key: "F12", run: (view) => follow(view.state.selection.main.head) }]),
    CM.EditorView.domEventHandlers({
      mousedown: (event, view) => (event.ctrlKey || event.metaKey) && follow(view.posAtCoords(event)),
    }),
  ];
}

export const assistance = (ask) => [completion(ask), hover(ask), declaration(ask)];
