// Ask the calculator's own functions, in the built page. Each case is a text or a series, with its temperatures.
async (cases) => {
  const bounds = ({ value, lower, upper }) => [value, lower, upper];

  function answer({ text, series, by, index, at, target }) {
    wordTemperaturesIn(unitOf("K"));
    const liquid = series ? measuredLiquid(text, series, index) : liquidFrom(text, { by, index, temperature: at[0] });
    const amount = target && parseViscosity(target), { notes, warnings, kinematic, composition } = liquid;
    return {
      notes: [...notes, ...liquid.densityNotes],
      warnings,
      kinematic,
      intervalKind: liquid.intervalKind,
      own: at.map((t) => bounds(liquid.at(t))),
      other: at.map((t) => bounds(inKind(liquid, t, !kinematic))),
      density: at.map(liquid.density),
      extrapolated: at.map((t) => liquid.at(t).extrapolated),
      remarks: at.map((t) => liquid.at(t).remark),
      temperature: amount && bounds(temperatureFor(liquid, amount)),
      fractions: amount && composition && fractionsFor(liquid, at[0], amount, amount.unit).map(bounds),
      trade: [byRefutas(liquid, at[0]), blendIndex(liquid)],
    };
  }

  async function onceLoaded(question) {
    try {
      return answer(question);
    } catch (error) {
      if (error instanceof InputError) return { error: error.message, isForTheCommand: error instanceof ForTheCommand };
      if (!(error instanceof NotLoaded)) throw error;
      await loadFile(error.file);
      return onceLoaded(question);
    }
  }

  const answers = [];
  for (const question of cases) answers.push(await onceLoaded(question));
  return answers;
}
