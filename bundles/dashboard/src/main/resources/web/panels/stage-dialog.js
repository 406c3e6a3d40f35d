import { explain, post, withoutPlace } from "../link/api.js";
import { findPlugin, putting, stageAt } from "../link/stages.js";
import { find, make, write } from "../ui/dom.js";
import { fieldFor, textOf, valueIn } from "../ui/fields.js";
import { tellFailure, tellSwap } from "../ui/toast.js";
import { STAGE_TITLES } from "./chain.js";

/** @import { Choice, Choices } from "../link/choices.js" */
/** @import { Session } from "../link/session.js" */
/** @import { Changes, Kind, Param, Status, Values } from "../link/types.js" */
/** @import { Field } from "../ui/fields.js" */

/** @typedef {{ status: Status, key: Kind | "front_end", index: number, present: Values }} Subject */

const TYPING_MS = 250;

/**
 * @param {Status} status
 * @param {Kind | "front_end"} key
 * @param {number} index
 * @returns {Values | undefined}
 */
function valuesAt({ settings }, key, index) {
  return key === "front_end" ? settings.front_end : stageAt(settings, { kind: key, index });
}

/** The form of one stage: the plugins that can work there, and the parameters that the chosen one declares. */
export class StageDialog {
  #session;
  #choices;
  #dialog = find("#stage-dialog", HTMLDialogElement);
  #select = find("#stage-plugin", HTMLSelectElement);
  #apply = find("#stage-apply", HTMLButtonElement);
  /** @type {Subject | undefined} */
  #subject;
  /** @type {Field[]} */
  #fields = [];
  /** The timer of the last check. The answers to earlier ones are dropped. */
  #check = 0;

  /**
   * @param {Session} session
   * @param {Choices} choices
   */
  constructor(session, choices) {
    this.#session = session;
    this.#choices = choices;
    this.#select.onchange = () => this.#showFields();
    find("#stage-fields").oninput = () => this.#judgeSoon();
    find("#stage-cancel").onclick = () => this.#dialog.close();
    find("#stage-form").onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
  }

  /**
   * @param {Kind | "front_end"} key
   * @param {Field[]} edits to keep
   */
  open(key, index = 0, edits = []) {
    const { status } = this.#session;
    const present = status && valuesAt(status, key, index);
    if (!status || !present) {
      this.#dialog.close();
      return;
    }
    const subject = { status, key, index, present };
    this.#subject = subject;
    write(find("#stage-title"), index > 0 ? "Shadow receiver" : STAGE_TITLES[key]);
    find("#stage-choice").hidden = key === "front_end";
    find("#stage-refused").hidden = true;
    this.#select.replaceChildren(new Option(textOf(present.type ?? "")));
    this.#select.disabled = !this.#session.canChange(key);
    this.#apply.hidden = this.#select.disabled;
    this.#showFields(edits);
    this.#dialog.showModal();
    if (key !== "front_end" && this.#session.canChange(key)) {
      this.#select.add(Object.assign(new Option("Checking the other plugins…"), { disabled: true }));
      this.#choices.at(status, { kind: key, index }).then(
        (choices) => subject === this.#subject && this.#offer(choices),
        (failure) => this.#say(explain(failure), "bad"),
      );
    }
  }

  /** @param {Choice[]} choices */
  #offer(choices) {
    const chosen = this.#select.value;
    const refused = choices.filter(({ plugin, refusal }) => refusal && plugin.name !== chosen);
    const names = choices.filter((choice) => !refused.includes(choice)).map(({ plugin }) => plugin.name);
    this.#select.replaceChildren(...[...new Set([...names, chosen])].map((name) => new Option(name, name)));
    this.#select.value = chosen;
    const details = find("#stage-refused", HTMLDetailsElement);
    Object.assign(details, { hidden: refused.length === 0, open: false });
    details.replaceChildren(
      make("summary", {}, `${refused.length} more cannot work in this link`),
      ...refused.map((choice) => this.#explainRefusal(choice)),
    );
  }

  /** @param {Choice} choice */
  #explainRefusal({ plugin, refusal }) {
    const onclick = () => {
      if (![...this.#select.options].some((option) => option.value === plugin.name)) {
        this.#select.add(new Option(plugin.name));
      }
      this.#select.value = plugin.name;
      this.#select.focus();
      this.#showFields();
    };
    const retry = plugin.params.length > 0 ? [make("button", { type: "button", onclick }, "Try other settings")] : [];
    return make("p", {}, make("strong", {}, plugin.name), `: ${refusal} `, ...retry);
  }

  /** @param {Field[]} edits */
  #showFields(edits = []) {
    if (!this.#subject) {
      return;
    }
    const { status, key, present } = this.#subject;
    const plugin = findPlugin(this.#session.plugins, status.plugins, key, this.#select.value);
    /** @type {Param[]} */
    const params = key === "front_end" ? this.#session.controls.front_end : (plugin?.params ?? []);
    write(find("#stage-summary"), plugin ? `${plugin.summary} (${plugin.bundle} ${plugin.version})` : "");
    this.#fields = params.map((param) => {
      const typed = edits.find((edit) => edit.param.name === param.name)?.text();
      return fieldFor(param, this.#keepsPlugin() ? present[param.name] : undefined, typed);
    });
    const rows = find("#stage-fields", HTMLFieldSetElement);
    rows.replaceChildren(...this.#fields.map((field) => field.row));
    rows.disabled = this.#select.disabled;
    this.#judgeSoon();
  }

  #keepsPlugin() {
    return (this.#subject?.present.type ?? "") === this.#select.value;
  }

  /**
   * Where it can, it sends only what was edited, so that defaults which depend on the link stay defaults.
   * @returns {Changes | undefined} none if the form shows what runs
   */
  #changes() {
    const edited = this.#fields.filter((field) => field.edited());
    if (!this.#subject || (this.#keepsPlugin() && edited.length === 0)) {
      return undefined;
    }
    const { status, key, index, present } = this.#subject;
    if (this.#keepsPlugin() && key !== "receiver" && edited.every((field) => field.text())) {
      return Object.fromEntries(edited.map((field) => [`${key}.${field.param.name}`, valueIn(field)]));
    }
    const before = key === "front_end" ? present : stageAt(status.given, { kind: key, index });
    const given = this.#fields
      .filter((field) => field.edited() || before?.[field.param.name] !== undefined)
      .filter((field) => field.text() && field.text() !== textOf(field.param.default ?? ""));
    const values = Object.fromEntries(given.map((field) => [field.param.name, valueIn(field)]));
    return key === "front_end"
      ? { front_end: values }
      : putting(this.#session, { kind: key, index }, { ...values, type: this.#select.value });
  }

  #judgeSoon() {
    const changes = this.#changes();
    clearTimeout(this.#check);
    const unclear = this.#fields.find((field) => field.ambiguity());
    this.#apply.disabled = !changes || Boolean(unclear);
    if (unclear) {
      this.#check = 0;
      this.#say(`${unclear.param.name}: ${unclear.ambiguity()}`, "bad");
      return;
    }
    this.#say(this.#select.disabled ? "This stage cannot be changed here while the link runs." : "", "");
    const check = setTimeout(async () => {
      const verdict = changes && (await post("check", changes).catch(() => undefined));
      if (verdict && check === this.#check) {
        this.#apply.disabled = !verdict.ok;
        this.#say(
          verdict.ok ? "These settings are valid." : `${withoutPlace(verdict.error)} ${verdict.fix}`,
          verdict.ok ? "good" : "bad",
        );
      }
    }, TYPING_MS);
    this.#check = check;
  }

  async #submit() {
    const changes = this.#changes();
    clearTimeout(this.#check);
    this.#check = 0;
    if (changes && this.#subject) {
      this.#apply.disabled = true;
      this.#say("Building and testing the new stage…", "");
      try {
        tellSwap(await this.#session.set(changes, this.#subject.status.swap_count));
        this.#dialog.close();
        document.getElementById(`stage-${this.#subject?.key}`)?.focus();
      } catch (failure) {
        this.#catchUp();
        this.#apply.disabled = !this.#changes();
        this.#say(explain(failure), "bad");
        if (!this.#dialog.open) {
          tellFailure(failure);
        }
      }
    }
  }

  /** Shows what others have made of the stage since the form was opened. Edits stay if its plugin is the same. */
  #catchUp() {
    const { status } = this.#session;
    if (!this.#subject || !status || !this.#dialog.open) {
      return;
    }
    const { key, index, present } = this.#subject;
    const now = valuesAt(status, key, index);
    if (JSON.stringify(now) === JSON.stringify(present)) {
      this.#subject.status = status;
      return;
    }
    const samePlugin = this.#keepsPlugin() && now?.type === present.type;
    this.open(key, index, samePlugin ? this.#fields.filter((field) => field.edited()) : []);
    clearTimeout(this.#check);
  }

  /**
   * @param {string} text
   * @param {string} tone
   */
  #say(text, tone) {
    Object.assign(find("#stage-verdict"), { textContent: text, className: tone });
  }
}
