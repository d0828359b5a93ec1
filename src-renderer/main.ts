import { createPinia } from 'pinia';
import { createApp } from 'vue';
import { logFaults } from './api/log-faults.ts';
import App from './App.vue';
import { router } from './router.ts';
import './style.css';

// Otherwise zod probes for eval, which the page's policy forbids and logs.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

logFaults();

const app = createApp(App);
// Vue would only print them.
app.config.errorHandler = (error) => reportError(error);
app.use(createPinia()).use(router).mount('#app');
