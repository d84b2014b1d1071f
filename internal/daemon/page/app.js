
// The page's state, and its talk with the server.

const SMALL_SCHEMA = 24;
const RUN_FIELDS = ["rows", "seed"];
const NO_CONSENT = "This seeder was started without --yes, so it deletes nothing.";
const RUN_TITLES = { prime: "Prime", fill: "Add rows to", reset: "Reset", refill: "Refill" };
const view = { status: null, plan: null, nodes: new Map(), selected: null, showAll: null, running: false, planError: "" };
// The plan is asked for again when its stamp is stale, but not before its time.
const planning = { stamp: null, notBefore: 0, busy: false };

async function call(path, body) {
  const token = sessionStorage.getItem("token");
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(path, body ? { method: "POST", headers, body: JSON.stringify(body) } : { headers });
  if (response.status === 401 && !byId("login").open) {
    byId("login-text").textContent = token ? "That token was not accepted." : "It is kept in this tab only.";
    byId("login").showModal();
  }
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

async function poll() {
  if (!document.hidden && !byId("login").open) {
    view.status = await call("v1/status").catch(() => null);
    showStatus();
    const stamp = `${view.status?.state} ${view.status?.runs}`;
    const settled = ["ready", "failed"].includes(view.status?.state) && !view.status.progress;
    if (settled && stamp !== planning.stamp && !planning.busy && Date.now() >= planning.notBefore) loadPlan(stamp);
  }
  setTimeout(poll, view.running || view.status?.progress ? 200 : 1000);
}

async function loadPlan(stamp) {
  const started = Date.now();
  planning.busy = true;
  try {
    const plan = await call("v1/plan");
    Object.assign(view, { plan, nodes: buildGraph(plan.tables), planError: "" });
    planning.stamp = stamp;
    showPlan();
  } catch (error) {
    view.planError = error.message;
  }
  Object.assign(planning, { busy: false, notBefore: Date.now() + Math.max(1500, 5 * (Date.now() - started)) });
  showStatus();
}

function showStatus() {
  const { status } = view;
  const state = status?.state ?? (byId("login").open ? "locked" : "unreachable");
  byId("state").textContent = state.replaceAll("-", " ");
  byId("state").className = `pill ${{ ready: "good", failed: "bad", unreachable: "bad" }[state] ?? ""}`;
  byId("problem").textContent = status?.problem || view.planError;
  byId("problem").hidden = !byId("problem").textContent;
  disableRuns(!status || !view.plan || view.running || Boolean(status.progress));
  showAccount(status?.login);
  showProgress(status?.progress);
}

function disableRuns(disabled) {
  for (const mode of Object.keys(RUN_TITLES)) byId(mode).disabled = disabled;
}

// showAccount leaves unchanged text alone, so that a poll does not undo a selection of it.
function showAccount(login) {
  const email = login?.email ? ` (${login.email})` : "";
  const text = login ? `Log in as ${login.user}${email} with the password ${login.password}` : "";
  if (byId("account").textContent !== text) Object.assign(byId("account"), { textContent: text, hidden: !login });
}

function showProgress(progress) {
  byId("progress").hidden = !progress && !view.running;
  if (!progress?.total) {
    byId("bar").removeAttribute("value");
    byId("progress-text").textContent = progress?.phase || "planning";
    return;
  }
  byId("bar").value = progress.rows / progress.total;
  byId("progress-text").textContent = `${grouped.format(progress.rows)} of ${count(progress.total, "row")}: ${progress.phase || progress.table}`;
}

function showPlan() {
  const { plan } = view;
  const held = plan.tables.reduce((sum, table) => sum + table.existing, 0);
  document.title = `seeder: ${plan.database}`;
  byId("database").textContent = plan.database;
  byId("totals").textContent = `${plan.dialect} · ${count(plan.tables.length, "table")} · ${count(held, "row")}`;
  view.showAll ??= plan.tables.length <= SMALL_SCHEMA;
  listRemarks(byId("remarks"), plan);
  showList();
  if (view.nodes.get(view.selected)?.table) showSelected(false);
  else if (plan.tables.length > 0) select(busiestTable());
  else byId("detail").replaceChildren(html("p", { class: "muted" }, "There is no table to fill."));
}

// busiestTable is the one with the most relations that still make a clear picture.
function busiestTable() {
  const relations = (node) => node.parents.size + node.children.size;
  const score = (node) => (relations(node) > SMALL_SCHEMA ? 0 : relations(node));
  return [...view.nodes.values()].filter((node) => node.table).reduce((best, node) => (score(node) > score(best) ? node : best)).name;
}

function showList() {
  listTables(byId("tables"), view.plan?.tables ?? [], byId("filter").value, view.selected, select);
}

function select(name) {
  if (!view.nodes.get(name)?.table) return;
  view.selected = name;
  markSelected(byId("tables"), name);
  showSelected(true);
  byId("detail").scrollTo(0, 0);
}

function showSelected(recentre) {
  const node = view.nodes.get(view.selected);
  if (!node?.table) return;
  byId("scope-all").setAttribute("aria-pressed", view.showAll);
  byId("scope-related").setAttribute("aria-pressed", !view.showAll);
  showTable(byId("detail"), node.table);
  const centre = drawDiagram(byId("canvas"), view.nodes, node, view.showAll, select);
  if (recentre) byId("canvas").scrollTo(centre);
}

// ask counts the rows again, so that the question is about what is there now.
async function ask(mode) {
  disableRuns(true);
  await loadPlan(planning.stamp);
  if (view.planError) return;
  byId("confirm-title").textContent = `${RUN_TITLES[mode]} ${view.plan.database}?`;
  byId("confirm-fields").hidden = mode === "reset";
  for (const name of RUN_FIELDS) byId(name).disabled = mode === "reset";
  if (mode === "reset") describeReset();
  else describeRun(mode);
  byId("confirm").returnValue = "cancel";
  byId("confirm").showModal();
}

function describeReset() {
  const allowed = Boolean(view.status?.can_delete);
  byId("confirm-text").textContent = allowed
    ? "This puts every row back as the last seeding left it. Whatever was entered, changed or deleted since then is undone."
    : NO_CONSENT;
  byId("confirm-tables").replaceChildren();
  Object.assign(byId("agree"), { value: "reset", disabled: !allowed, textContent: "Undo the changes", className: "danger" });
}

function describeRun(mode) {
  const { plan } = view;
  const doomed = mode === "refill" ? plan.tables.filter((table) => table.deleted > 0) : [];
  const locked = doomed.length > 0 && !view.status?.can_delete;
  const refusal = locked ? NO_CONSENT : mode === "refill" && plan.refusals[0];
  const addition = mode === "prime"
    ? "This tops up the tables that hold the application's data. It deletes and changes nothing."
    : `This adds rows to ${count(plan.tables.length, "table")} and deletes none.`;
  const effect = doomed.length > 0
    ? `This deletes ${count(plan.deleted, "row")} in ${count(doomed.length, "table")}, including any that you entered, and makes new ones.`
    : addition;
  byId("confirm-text").textContent = refusal || effect;
  byId("confirm-tables").replaceChildren(...doomed.map((table) =>
    html("li", {}, html("span", { class: "name" }, table.name), html("span", { class: "count" }, grouped.format(table.deleted)))));
  Object.assign(byId("agree"), {
    value: mode, disabled: Boolean(refusal),
    textContent: doomed.length > 0 ? "Delete and refill" : "Add rows", className: doomed.length > 0 ? "danger" : "primary",
  });
}

function describeOutcome(summary) {
  if (summary.mode !== "reset") {
    return `Added ${count(summary.rows, "row")} to ${count(summary.tables.length, "table")} in ${summary.seconds.toFixed(2)} s. To repeat: ${summary.repeat}`;
  }
  const restored = `Put back ${count(summary.tables.length, "table")} and ${count(summary.sequences.length, "sequence")} in ${Math.ceil(summary.seconds * 1000)} ms.`;
  return [summary.seeded ? describeOutcome(summary.seeded) : restored, ...summary.warnings.map((warning) => `Note: ${warning}.`)].join(" ");
}

async function start(mode) {
  const given = RUN_FIELDS.filter((name) => !byId(name).disabled && byId(name).value !== "");
  const message = Object.assign(byId("message"), { hidden: true });
  view.running = true;
  showStatus();
  try {
    const summary = await call(`v1/${mode}`, Object.fromEntries(given.map((name) => [name, byId(name).valueAsNumber])));
    message.textContent = describeOutcome(summary);
    message.className = "strip good";
  } catch (error) {
    Object.assign(message, { textContent: error.message, className: "strip bad" });
  }
  view.running = message.hidden = false;
  planning.notBefore = 0;
  showStatus();
}

function setScope(showAll) {
  view.showAll = showAll;
  showSelected(true);
}

byId("filter").addEventListener("input", showList);
byId("filter").addEventListener("keydown", (event) => event.key === "Enter" && byId("tables").querySelector("button")?.click());
byId("scope-all").addEventListener("click", () => setScope(true));
byId("scope-related").addEventListener("click", () => setScope(false));
for (const mode of Object.keys(RUN_TITLES)) byId(mode).addEventListener("click", () => ask(mode));
byId("confirm").addEventListener("close", ({ target }) => target.returnValue !== "cancel" && start(target.returnValue));
byId("login").addEventListener("submit", () => sessionStorage.setItem("token", byId("token").value.trim()));
new ResizeObserver(() => showSelected(false)).observe(byId("picture"));
poll();
