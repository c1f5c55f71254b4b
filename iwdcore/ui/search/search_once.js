// One run of a way out: on the landscape, as orders, and over time.

import { clamp, h } from "../views/dom.js";
import { jobColour } from "../views/gantt.js";
import { plot } from "../views/plot.js";
import { timeline } from "../views/timeline.js";
import { arc, hop, landPicture } from "./search_land.js";
import { spotOf } from "./search_moves.js";
import {
  animation,
  caption,
  count,
  dot,
  GOOD,
  GUIDE,
  line,
  orderRow,
  percent,
  rule,
  sentence,
} from "./search_parts.js";
import { framesOf, story } from "./search_run.js";

const SECONDS = 14; // that a long run plays for
const HOPS_SHOWN = 5;

/** A line over the tries, drawn as far as the frame on show. `marks` are [value, label, colour] to hold it against. */
function historyChart(context, frames, value, marks, scale) {
  const { t, theme } = context;
  const heights = [...frames.map(value), ...marks.map(([mark]) => mark)].map(scale);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const limit = frames.at(-1).tries;
  let shown = 0;
  const chart = plot(context, "history", (pen, width, height, size) => {
    const [left, top, bottom] = [size * 3, size * 0.6, height - size * 1.6];
    const x = (tries) => left + ((width - left - 4) * tries) / limit;
    const y = (each) => bottom - ((bottom - top) * (scale(each) - low)) / (high - low);
    let free = Infinity;
    for (const [mark, label, colour] of marks) {
      rule(pen, left, width, y(mark), colour);
      if (y(mark) > free) continue;
      caption(pen, theme, label, [left - 4, y(mark)], theme.text, "right");
      free = y(mark) - size * 0.9;
    }
    caption(
      pen,
      theme,
      t("search.ways.tries", { tries: count(limit) }),
      [width, height - size * 0.6],
      theme.text,
      "right",
    );
    caption(pen, theme, "0", [left, height - size * 0.6]);
    const corners = frames
      .slice(0, shown + 1)
      .flatMap((frame, step) => [frames[step - 1] ?? frame, frame].map((each) => [x(frame.tries), y(value(each))]));
    line(pen, corners, theme.primary, 1.5);
    dot(pen, corners.at(-1), 3, theme.primary);
  });
  const show = (step, alt) => {
    shown = step;
    chart.draw(alt);
  };
  return { element: chart.element, show };
}

/** A row of coloured jobs for each member, the shortest on top. Members that are alike make stripes. */
function membersChart(context) {
  let rows = [];
  const chart = plot(context, "members", (pen, width, height) => {
    const shown = Math.min(rows.length, Math.floor(height));
    const [wide, tall] = [width / rows[0].order.length, height / shown];
    for (let row = 0; row < shown; row++) {
      rows[Math.floor((row * rows.length) / shown)].order.forEach((job, place) => {
        pen.fillStyle = jobColour(context.palette, job);
        pen.fillRect(place * wide, row * tall, wide - 1, tall > 6 ? tall - 1 : tall + 0.5);
      });
    }
  });
  const show = (members, alt) => {
    rows = members.toSorted((a, b) => a.makespan - b.makespan);
    chart.draw(alt);
  };
  return { element: chart.element, show };
}

function orderRows(context, frames, step) {
  const { t } = context;
  const { members, spot, why } = frames[step];
  if (members.length === 1) {
    return [
      orderRow(context, members[0].makespan, members[0].order, (job) => ({
        "data-barred": why?.barred?.[job] || null,
      })),
    ];
  }
  if (!why) return [];
  const [mother, father] = why.parents.slice(0, 2).map((member) => frames[step - 1].members[member]);
  const stretch = mother.order.slice(...why.parents.slice(2));
  const mark = (job) => ({ "data-crossed": stretch.includes(job) });
  return Object.entries({ mother, father, child: spot }).map(([name, { order }]) =>
    orderRow(context, t(`search.ways.family.${name}`), order, mark),
  );
}

/** Returns { stage, card, player }: the landscape with its timeline, the card beside it, and that timeline. */
export function once(context, { valleys, run, setup, limits, route }, onStep) {
  const { t, theme } = context;
  const frames = framesOf(run, limits.tries);
  const [best, trap] = valleys.map(({ wall }) => wall[0][1]);
  const facts = { ...setup, best, trap, valleys: valleys.length };
  const pass = Math.max(...route.map((spot) => spotOf(spot).makespan));
  const many = run.members.length > 1;
  const mustClimb = ["worse", "tabu"].includes(setup.way); // the others can jump
  const perSecond = clamp(frames.length / SECONDS, 1.5, 100);
  let step = 0;
  let share = 1;

  const picture = landPicture(context, valleys, (pen, { at, y, width, height, size }) => {
    if (mustClimb) {
      const [left, right] = [route[0], route.at(-1)].map((spot) => at(spotOf(spot))[0]).sort((a, b) => a - b);
      rule(pen, left - size * 2, right + size * 2, y(pass), theme.text);
      const words = t("search.ways.pass", { pass });
      const start = width - pen.measureText(words).width - size / 2;
      rule(pen, start - size * 2, start - size / 2, height - size, theme.text);
      Object.assign(pen, { fillStyle: theme.text, textAlign: "left" });
      pen.fillText(words, start, height - size);
    }
    const { members, spot } = frames[step];
    const taken = frames.slice(1, step + 1).filter((frame) => frame.spot);
    for (const frame of taken) dot(pen, at(frame.replaced), size * 0.2, many ? `${GUIDE}70` : `${theme.primary}70`);
    const from = (frame) => at(many ? frames[step - 1].members[frame.why.parents[0]] : frame.replaced);
    const recent = spot ? taken.slice(many ? -1 : -HOPS_SHOWN).reverse() : [];
    recent.forEach((frame, age) => {
      pen.globalAlpha = 1 - age / HOPS_SHOWN;
      line(pen, arc(from(frame), at(frame.spot), age ? 1 : share), theme.primary, 1.5, frame.why.fresh ? [4, 4] : []);
    });
    pen.globalAlpha = 1;
    const copies = new Map();
    for (const member of members) {
      const [x, top] = member === spot ? hop(from(frames[step]), at(spot), share) : at(member);
      const piled = copies.get(String(member.order)) ?? 0;
      copies.set(String(member.order), piled + 1);
      const radius = size * (many ? 0.3 : 0.55);
      dot(
        pen,
        [x, top - piled * Math.min(radius, (12 * size) / members.length)],
        radius,
        theme.primary,
        theme.background,
      );
    }
  });

  const random = 1 / frames[0].members[0].order.length;
  const highest = Math.max(pass, ...frames.map((frame) => frame.members[0].makespan));
  const history = many
    ? historyChart(
        context,
        frames,
        (frame) => frame.alike,
        [0, random, 1].map((mark) => [mark, percent(mark), GUIDE]),
        Number,
      )
    : historyChart(
        context,
        frames,
        (frame) => frame.members[0].makespan,
        [
          [best, best, GOOD],
          [trap, trap, theme.text],
          [highest, highest, GUIDE],
        ],
        (makespan) => Math.sqrt(makespan - best),
      );
  const legend = t("search.ways.stripes", { random: percent(random) });
  const stripes = many && membersChart(context);
  const [words, rows, title] = [
    sentence("once"),
    h("div", { class: "row orders" }),
    h("h3", { "data-readout": "now" }),
  ];
  const glide = animation(context, (part) => {
    share = part;
    picture.draw(`${t("search.land.alt", facts)} ${words.textContent}`);
  });

  const player = timeline(context, {
    last: frames.length - 1,
    perSecond,
    label: (each) => t("search.ways.try", { tries: count(frames[each].tries), limit: count(limits.tries) }),
    show(to) {
      const onward = to === step + 1;
      step = to;
      onStep(step);
      const frame = frames[step];
      words.ariaLive = player.playing ? "off" : "polite";
      words.textContent = story(t, frames, step, facts);
      words.dataset.mood = step < frames.length - 1 ? "" : frame.best === best ? "good" : "stuck";
      rows.replaceChildren(...orderRows(context, frames, step));
      const now = { best: frame.best, alike: percent(frame.alike), makespan: frame.members[0].makespan };
      title.textContent = many ? t("search.ways.alike", now) : t("search.ways.now", now);
      history.show(step, title.textContent);
      if (stripes) stripes.show(frame.members, legend);
      glide(onward ? Math.min(400, player.playing ? 700 / perSecond : 400) : 0);
    },
  });
  player.go(0);
  const card = [
    title,
    h("div", { class: many ? "charts two" : "charts" }, stripes?.element, history.element),
    many && h("small", { class: "muted" }, legend),
  ];
  return { stage: [picture.element, player.element, words, rows], card: card.filter(Boolean), player };
}
