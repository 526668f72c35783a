// Every type of reporter, one on each line. The exported name is the `type` in the props.
export { custom } from './custom';
export { influxdb } from './influxdb';
export { jmx } from './jmx';
export { prometheus } from './prometheus';
export { pushgateway } from './pushgateway';
export { slf4j } from './slf4j';
