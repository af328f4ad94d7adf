import './api/lend-library.ts';

export * from './api/library.ts';
