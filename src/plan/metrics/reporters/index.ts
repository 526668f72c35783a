// Every type of reporter, one a line.
export { custom } from './custom';
export { influxdb } from './influxdb';
export { jmx } from './jmx';
export { prometheus } from './prometheus';
export { pushgateway } from './pushgateway';
export { slf4j } from './slf4j';
