namespace AssetPipeline.Engine.Manifest;

internal static class ReportAssets
{
    public const string Script =
        "addEventListener('input', event => event.target.parentElement.style.setProperty('--split', event.target.value + '%'))";

    public const string Style = """
        :root { color-scheme: light dark; --page: #f5f4f0; --card: #fff; --ink: #1c2127; --soft: #59626d; --line: #e2e0da; --good: #0b6e4f }
        @media (prefers-color-scheme: dark) {
          :root { --page: #12161b; --card: #1b2129; --ink: #e9edf1; --soft: #a0abb8; --line: #2e3742; --good: #5fd4a8 }
        }
        * { box-sizing: border-box }
        body { margin: 0; background: var(--page); color: var(--ink); font: 15px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums }
        main { max-width: 72rem; margin: auto; padding: 2rem 1rem }
        h1 { margin: 0; font-size: 1.8rem; letter-spacing: -.02em }
        small, dt, figcaption, .note { color: var(--soft) }
        .totals { display: grid; grid-template-columns: repeat(auto-fit, minmax(14rem, 1fr)); gap: .75rem; margin: 1.25rem 0 }
        .totals div, details { background: var(--card); border: 1px solid var(--line); border-radius: .6rem }
        .totals div { padding: .8rem 1rem }
        dd { margin: 0; font-size: 1.7rem; font-weight: 650 }
        dd.note { font: inherit }
        details { margin-bottom: .5rem; content-visibility: auto; contain-intrinsic-size: auto 5rem }
        summary { display: flex; flex-wrap: wrap; gap: .5rem 1rem; align-items: center; padding: .6rem 1rem .6rem .6rem; cursor: pointer }
        summary::-webkit-details-marker { display: none }
        summary::after { content: "›"; color: var(--soft); font-size: 1.4rem }
        [open] summary::after { rotate: 90deg }
        summary img { width: 5.5rem; height: 3.6rem; object-fit: cover; border-radius: .35rem }
        summary img, .compare img { background: repeating-conic-gradient(#ddd 0 25%, #fff 0 50%) 0 0 / 16px 16px }
        .unused { margin-bottom: 1.25rem }
        .unused summary { padding-left: 1rem }
        .unused ul { columns: 22rem; margin: 0; padding: 1rem; border-top: 1px solid var(--line) }
        .unused li { list-style: none; overflow-wrap: anywhere }
        .name { flex: 1 1 12rem; overflow-wrap: anywhere }
        .name small, .bytes small { display: block }
        .bytes { width: 13rem }
        .bar, .bar span { display: block; height: .4rem; min-width: 2px; border-radius: .2rem; background: var(--line) }
        .bar span { background: var(--good) }
        .body { display: flex; flex-wrap: wrap; gap: 1rem 1.5rem; padding: 1rem; border-top: 1px solid var(--line) }
        figure { flex: 0 1 auto; align-self: start; max-width: min(100%, 32rem); margin: 0 }
        figcaption { display: flex; justify-content: space-between; gap: 1rem }
        .compare { --split: 50%; position: relative; width: fit-content }
        .compare img { display: block; max-width: 100% }
        .compare img + img, .compare input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0 }
        .compare img + img { clip-path: inset(0 calc(100% - var(--split)) 0 0) }
        .compare input { opacity: 0; cursor: ew-resize }
        .compare:focus-within { outline: 2px solid var(--good); outline-offset: 2px }
        .compare::before, .compare::after { position: absolute; left: var(--split); background: #fff; box-shadow: 0 0 4px #0008;
          pointer-events: none; z-index: 1 }
        .compare::before { content: ""; top: 0; width: 2px; height: 100%; translate: -50% }
        .compare::after { content: "‹ ›"; top: 50%; width: 2rem; translate: -50% -50%; border-radius: 50%; color: #000; line-height: 2rem;
          text-align: center }
        .facts { flex: 1 1 26rem; min-width: 0 }
        table { width: 100%; margin-bottom: 1rem; border-collapse: collapse; font-size: .9rem }
        caption { text-align: left; font-weight: 650 }
        th, td { padding: .3rem .4rem; border-bottom: 1px solid var(--line); text-align: right }
        th { color: var(--soft); font-weight: 500 }
        th:first-child { padding-left: 0; text-align: left }
        td small, .tag { display: inline-block }
        .tag { margin: .1rem 0; padding: 0 .55rem; border: 1px solid var(--line); border-radius: 1rem;
          background: var(--page); font-size: .85rem }
        p { margin: .4rem 0 }
        """;
}
