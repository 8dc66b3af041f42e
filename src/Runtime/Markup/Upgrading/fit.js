// An upgraded img arrives with sizes set to its source's width, so it lays out as the plain tag did and would fetch the widest file.
// This narrows its srcset to the one file that its box needs. Where the script cannot run, the page is only heavier.
// Comment lines and indentation are dropped on the way to the page, so no other kind of comment may be used.
(() => {
  const script = document.currentScript;
  // Outside the head it would count in selectors such as :first-child.
  if (script.parentNode != document.head) script.remove();
  if (window.assetPipelineFit) return;
  window.assetPipelineFit = true;

  // First in the head and in a layer, so that every rule of the site wins. It gives an image its source's size before it has loaded.
  const style = document.createElement('style');
  style.nonce = script.nonce;
  style.textContent = '@layer{picture[data-ap]{display:contents!important}'
    + 'img[data-ap-box]{contain:size;contain-intrinsic-size:var(--ap-size);aspect-ratio:auto var(--ap-ratio)}}';
  document.head.prepend(style);

  const sourcesOf = img => img.parentNode?.matches?.('picture[data-ap]') ? [...img.parentNode.querySelectorAll('source')] : [];
  const sizeOf = img => img.dataset.ap.split(/[x ]/).map(Number);
  const widthOf = candidate => parseInt(candidate.split(' ')[1]);
  const isAdopted = img => 'apSet' in img.dataset;
  const hasOurSrcSet = img => img.dataset.apSet.includes(img.srcset);

  // In Chromium a waiting image has a naturalWidth as soon as another with its URL has loaded, but no size in the layout.
  const hasLoaded = new WeakSet();

  const choose = (img, boxWidth, boxHeight) => {
    const isWidestLoaded = hasLoaded.has(img) && img.srcset == img.dataset.apSet;
    if (!boxWidth || isWidestLoaded || !hasOurSrcSet(img)) return;
    const [width, height] = sizeOf(img);
    const fit = getComputedStyle(img).objectFit;
    const pick = fit == 'contain' || fit == 'scale-down' ? Math.min : Math.max;
    const drawnWidth = fit == 'none' ? width : pick(boxWidth, (boxHeight || 0) * width / height) || boxWidth;
    const needed = drawnWidth * devicePixelRatio * 0.99;
    for (const part of [...sourcesOf(img), img]) {
      const candidates = part.dataset.apSet.split(', ');
      const best = candidates.find(candidate => widthOf(candidate) >= needed) ?? candidates.pop();
      if (widthOf(best) > widthOf(part.srcset)) part.srcset = best;
    }
  };

  // The stand-in size is exact where a narrow file's is rounded, but it misleads some layouts, such as Chromium's flex rows.
  let isCheckDue;
  const checkBoxes = () => {
    isCheckDue = false;
    const loaded = [...document.querySelectorAll('img[data-ap-box]')].filter(img => hasLoaded.has(img) && img.complete);
    const measure = () => loaded.map(img => [img.offsetWidth, img.offsetHeight]);
    const standIn = measure();
    loaded.forEach(img => img.removeAttribute('data-ap-box'));
    const real = measure();
    loaded.forEach((img, i) => img.toggleAttribute('data-ap-box', real[i].every((side, j) => Math.abs(side - standIn[i][j]) < 2)));
  };
  const checkBoxesSoon = () => isCheckDue ||= requestAnimationFrame(checkBoxes);

  // It reports after layout and before a lazy image is fetched.
  const boxes = new ResizeObserver(changes => {
    for (const { target: img, contentRect: box } of changes) {
      if (!isAdopted(img)) continue;
      const scale = Math.max(1, img.getBoundingClientRect().width / img.offsetWidth || 1);
      choose(img, box.width * scale, box.height * scale);
    }
    checkBoxesSoon();
  });

  const seen = new WeakSet();
  const adopt = img => {
    seen.add(img);
    if (img.complete && img.naturalWidth) hasLoaded.add(img);
    for (const part of [...sourcesOf(img), img]) part.dataset.apSet ??= part.srcset;
    const [width, height] = sizeOf(img);
    if (!height) return;
    // In a frame, Chromium may fetch a lazy image before its box is reported. The narrowest file is then the cheapest mistake.
    if (!hasLoaded.has(img)) for (const part of [...sourcesOf(img), img]) part.srcset = part.srcset.split(', ')[0];
    img.style.setProperty('--ap-size', `${width}px ${height}px`);
    img.style.setProperty('--ap-ratio', `${width}/${height}`);
    img.toggleAttribute('data-ap-box', true);
    boxes.unobserve(img);
    boxes.observe(img);
  };

  // A srcset would win over the src that a script has just set.
  const release = img => {
    boxes.unobserve(img);
    sourcesOf(img).forEach(source => source.remove());
    if (hasOurSrcSet(img)) img.removeAttribute('srcset');
    for (const name of ['sizes', 'data-ap', 'data-ap-set', 'data-ap-box']) img.removeAttribute(name);
  };

  const adoptAll = () => {
    for (const img of document.querySelectorAll('img[data-ap]')) if (!seen.has(img) || !isAdopted(img)) adopt(img);
  };
  new MutationObserver(changes => {
    for (const { type, target } of changes) if (type == 'attributes' && target.matches('img[data-ap-set]')) release(target);
    adoptAll();
  }).observe(document, { subtree: true, childList: true, attributeFilter: ['src'] });
  adoptAll();

  document.addEventListener('load', ({ target }) => {
    if (!target.matches?.('img[data-ap]')) return;
    hasLoaded.add(target);
    checkBoxesSoon();
  }, true);
  document.addEventListener('error', ({ target }) => target.matches?.('img[data-ap-set]') && release(target), true);

  // A hidden or sideways slide of a carousel must be there before it is shown, as it was before we made it lazy.
  addEventListener('load', () => {
    for (const img of document.querySelectorAll('img[data-ap$=held]')) {
      const box = img.getBoundingClientRect();
      const isBelow = box.width && box.top > innerHeight && box.left < innerWidth && box.right > 0;
      if (isBelow || hasLoaded.has(img)) continue;
      let room = img;
      while (!room.clientWidth && room.parentElement) room = room.parentElement;
      const stated = getComputedStyle(img).width;
      choose(img, stated.endsWith('px') ? parseFloat(stated) : room.clientWidth, img.clientHeight);
      img.loading = 'eager';
    }
  });
})();
