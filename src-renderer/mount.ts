import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { router } from './router.ts';
import './style.css';

const app = createApp(App);
// Vue would only print them.
app.config.errorHandler = (error) => reportError(error);
app.use(createPinia()).use(router).mount('#app');
