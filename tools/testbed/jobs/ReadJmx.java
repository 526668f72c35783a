import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;

/** Prints the names of Flink's beans at each local port that it is given. */
public class ReadJmx {
    public static void main(String[] ports) throws Exception {
        for (String port : ports) {
            JMXServiceURL url = new JMXServiceURL("service:jmx:rmi:///jndi/rmi://127.0.0.1:" + port + "/jmxrmi");
            try (JMXConnector connector = JMXConnectorFactory.connect(url)) {
                ObjectName flinks = new ObjectName("org.apache.flink.*:*");
                for (ObjectName name : connector.getMBeanServerConnection().queryNames(flinks, null)) {
                    System.out.println(port + " " + name.getDomain());
                }
            }
        }
    }
}
