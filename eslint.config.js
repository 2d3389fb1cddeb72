import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importLines } from './scripts/lib/import-lines.js';

const SOURCE = ['{common,main,preload,renderer,emulator}/**/*.{ts,tsx}'];

export default defineConfig(
  globalIgnores(['dist/', 'release/', 'test-results/', 'test/fixtures/']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: SOURCE,
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { upreel: { rules: { 'import-lines': importLines } } },
    rules: {
      'upreel/import-lines': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
    },
  },
  {
    rules: {
      eqeqeq: ['error', 'smart'],
      // Playwright and vitest fixtures that need no other fixture must still destructure.
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_', caughtErrorsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['main/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: 'node:fs',
          importNames: ['rmSync', 'cpSync'],
          message:
            'These abort some versions of Node on Windows at a path beyond ASCII. See removeSync in storage/atomic.',
        },
      ],
    },
  },
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
