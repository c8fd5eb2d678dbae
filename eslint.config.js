import js from '@eslint/js';
import globals from 'globals';

export default [
  {ignores: ['build*/', 'results/']},
  js.configs.recommended,
  {rules: {'eqeqeq': 'error', 'no-var': 'error', 'prefer-const': 'error', 'max-len': ['error', 150]}},
  {files: ['tools/**', 'tests/**'], languageOptions: {globals: globals.browser}},
  {files: ['editors/**', 'tests/**', 'examples/**', 'tools/bench/**'], languageOptions: {globals: globals.node}},
];
