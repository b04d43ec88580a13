import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error', 'no-shadow': 'error' } },
  {
    files: ['tools/editor/page/*.js'],
    languageOptions: { globals: globals.browser },
    rules: {
      // Names and text have to stay text.
      'no-restricted-properties': ['error', { property: 'innerHTML' }, { property: 'outerHTML' },
        { property: 'insertAdjacentHTML' }],
    },
  },
  { files: ['tools/web/*.js', 'tests/editor/*.js', 'tests/web/*.js', 'tests/firmware/*.mjs'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
