import js from '@eslint/js';

const markup = ['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property, message: 'Names come from the network: use dom.js.' }));

export default [
  { ignores: ['artifacts/'] },
  js.configs.recommended,
  {
    rules: {
      // tsc knows the browser's globals, and checks this.
      'no-undef': 'off',
      'no-eval': 'error',
      'no-restricted-properties': ['error', ...markup],
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
      eqeqeq: 'error',
    },
  },
];
