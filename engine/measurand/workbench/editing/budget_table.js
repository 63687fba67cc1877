// The results, and the chosen one's budget. The server has rounded every figure, and Vue keeps all text as text.
export default {
  props: { sheet: Object },
  computed: {
    cards() {
      const { results, chosen } = this.sheet;
      return results.length > 4 ? results.filter((each) => each.name === chosen) : results;
    },
  },
  template: `
<div v-if="sheet" class="budget">
  <div v-if="sheet.alert" class="badge bad">{{ sheet.alert }}</div>
  <select v-if="cards.length < sheet.results.length" aria-label="Result" :value="sheet.chosen"
      @change.stop="$emit('choose', $event.target.value)">
    <option v-for="result in sheet.results" :value="result.name">{{ result.stated }}</option>
  </select>
  <div class="results">
    <button v-for="result in cards" :key="result.name" :aria-pressed="result.name === sheet.chosen"
        :title="result.about" @click="$emit('choose', result.name)">
      <span class="stated">{{ result.stated }}</span>
      <span class="muted">{{ result.relative }}</span>
    </button>
  </div>
  <div class="scrolls"><table>
    <thead><tr>
      <th>Quantity</th><th class="n">Estimate</th><th>Unit</th><th class="n">u</th><th>Type</th>
      <th class="n">Sensitivity</th><th class="n">Contribution<template v-if="sheet.unit"><br>{{ sheet.unit }}</template></th>
      <th class="n">Share %</th>
    </tr></thead>
    <tbody>
      <tr v-for="(row, index) in sheet.rows" :key="row.trail ? row.trail.join(' ') : index" :class="{ within: row.depth }">
        <th scope="row"><div :style="{ paddingLeft: row.depth * 0.8 + 'rem' }">
          <button v-if="row.opens" class="opener" :aria-expanded="row.is_open" :aria-label="'Open ' + row.name"
              @click="$emit('toggle', { trail: row.trail })"></button>
          <span v-else class="opener"></span>
          <button v-if="row.trail" class="name" :title="row.about" @click="$emit('follow', row.name)"
            ><template v-for="(part, n) in row.name.split('.')">{{ n ? "." : "" }}<wbr>{{ part }}</template></button>
          <span v-else class="muted">{{ row.name }}</span>
        </div></th>
        <td class="n">{{ row.estimate }}</td><td>{{ row.unit }}</td><td class="n">{{ row.u }}</td>
        <td :title="row.distribution">{{ row.type || row.distribution }}</td>
        <td class="n">{{ row.sensitivity }}</td><td class="n">{{ row.contribution }}</td>
        <td class="n share" :style="{ '--share': 100 * (row.bar || 0) + '%' }">{{ row.share }}</td>
      </tr>
      <tr v-if="sheet.left_out"><td colspan="8" class="muted">{{ sheet.left_out }} more rows are in the workbook.</td></tr>
    </tbody>
    <tfoot>
      <tr v-for="row in sheet.totals">
        <th scope="row"><div><span class="opener"></span>{{ row.name }}</div></th>
        <td class="n">{{ row.estimate }}</td><td>{{ row.unit }}</td><td class="n">{{ row.u }}</td><td></td><td></td>
        <td class="n">{{ row.contribution }}</td><td class="n">{{ row.share }}</td>
      </tr>
    </tfoot>
  </table></div>
</div>
<div v-else></div>`,
};
