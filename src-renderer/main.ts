import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { router } from './router.ts';
import './style.css';

// Otherwise zod probes for eval, which the page's policy forbids and logs.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

createApp(App).use(createPinia()).use(router).mount('#app');
