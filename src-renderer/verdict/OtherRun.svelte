<!-- The outcome of a run that is not a finished search. -->
<script lang="ts">
  import type { Run } from '../../src-main/api/records.ts';
  import { KIND_NAMES, outcomeOf } from '../history/outcome.ts';
  import Facts from '../ui/Facts.svelte';
  import { withoutFlags } from '../ui/without-flags.ts';
  import Banner from './Banner.svelte';
  import { countFacts, studyFacts } from './facts.ts';

  let { run }: { run: Run } = $props();
  const { tone, icon, status, title } = $derived(outcomeOf(run));
</script>

{#if !run.report}
  <Banner
    {tone}
    {icon}
    status="No result"
    headline={title}
    details={run.failure ? [withoutFlags(run.failure.message)] : []}
  />
{:else if run.kind === 'study'}
  <Banner
    {tone}
    {icon}
    status="Study: {status.toLowerCase()}"
    headline="{run.report.recovered} of {run.report.samples} simulated measurements were recovered."
    details={[
      'Where the sigmas are small enough for the p-values to be trusted, the mean χ² is near the codimension.',
    ]}
  />
  <Facts facts={studyFacts(run.report)} />
{:else}
  <Banner {tone} {icon} status="{KIND_NAMES[run.kind]}: {status.toLowerCase()}" headline="{title}." />
  {#if run.kind === 'solve'}
    <Facts
      facts={[
        ...countFacts(run.report.counts),
        ['Paths tracked', run.report.paths.total],
        ['Start system', run.report.method],
      ]}
    />
  {/if}
{/if}
