// The plan (see page_data.hpp) with objects in place of indices, how its times are spelt, and search.

const plan = JSON.parse(find("#plan").textContent);
const calendar = plan.calendar && new Calendar(plan.calendar);
const PROJECT_COLOURS = ["#2f6fb3", "#1f8a70", "#8a5cb8", "#b5701c", "#3a8799", "#b0527f"];

function resolveIndices() {
  const resolve = (pairs, things) => pairs.map(([index, amount]) => ({ thing: things[index], amount }));
  plan.projects.forEach((project, index) => {
    const style = `--colour: ${PROJECT_COLOURS[index % PROJECT_COLOURS.length]}`;
    Object.assign(project, { activities: [], start: project.finish, style });
  });
  for (const material of plan.materials) Object.assign(material, { orders: [], users: [] });
  for (const activity of plan.activities) {
    activity.project = plan.projects[activity.project];
    activity.project.activities.push(activity);
    activity.project.start = Math.min(activity.project.start, activity.start);
    activity.resources = resolve(activity.resources, plan.resources);
    activity.materials = resolve(activity.materials, plan.materials);
    for (const { thing, amount } of activity.materials) thing.users.push({ thing: activity, amount });
    for (const link of activity.after)
      Object.assign(link, { from: plan.activities[link.from], to: activity });
  }
  plan.activities.forEach((activity, index) => (activity.reason = plan.reasons.activities[index]));
  plan.orders.forEach((order, index) => ([order.combined, order.separate] = plan.reasons.orders[index]));
  plan.projects.forEach((project, index) => {
    project.chain = plan.reasons.chains[index].map((activity) => plan.activities[activity]);
  });
  plan.orders.sort((one, other) => one.placed - other.placed || one.material - other.material);
  for (const order of plan.orders) {
    order.material = plan.materials[order.material];
    order.material.orders.push(order);
    order.serves = resolve(order.serves, plan.activities);
  }
}
resolveIndices();

const fullName = (activity) => html("bdi", {}, `${activity.project.name}/${activity.name}`);
const lengthText = (periods) => counted(periods, calendar ? "working day" : "period");
const startText = (period, full) => (calendar ? calendar.text(period, full) : numberText(period));
const momentText = (period) => (calendar ? "" : "Period ") + startText(period, true);

/** As a date, a finish or a due date is the day that ends at that time. */
const endText = (time, full) => (calendar ? calendar.text(time - 1, full) : numberText(time));
const finishText = ({ start, finish }, full) => (finish > start ? endText : startText)(finish, full);

function punctualityText({ finish, due }) {
  if (due === null) return "no due date";
  if (finish === due) return "on time";
  return `${counted(Math.abs(finish - due), calendar ? "day" : "period")} ${finish > due ? "late" : "early"}`;
}

const withoutAccents = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

/** What a phrase finds: the things that it names, and those that use or serve them. */
class Search {
  constructor(phrase) {
    this.phrase = phrase.trim();
    this.wanted = withoutAccents(this.phrase);
  }

  names(thing) {
    if (!this.wanted) return true;
    const owner = thing.project ? `${thing.project.description}\n${thing.project.name}/` : "";
    thing.searchText ??= withoutAccents(`${owner}${thing.name} ${thing.description}`);
    return thing.searchText.includes(this.wanted);
  }

  namesAny(uses) {
    return uses.some((use) => this.names(use.thing));
  }

  findsActivity(activity) {
    return this.names(activity) || this.namesAny(activity.resources) || this.namesAny(activity.materials);
  }

  findsMaterial(material) {
    return this.names(material) || this.namesAny(material.users);
  }

  findsOrder(order) {
    return this.names(order.material) || this.namesAny(order.serves);
  }

  /** "8 activities", or during a search "2 of 8 activities for “weld”". */
  tally(found, all, ...noun) {
    const whole = counted(all, ...noun);
    return this.wanted ? `${numberText(found)} of ${whole} for “${this.phrase}”` : whole;
  }
}
