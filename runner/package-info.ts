export { distPath, harnessVersion } from '../support/release.js';
