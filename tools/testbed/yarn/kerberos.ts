import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Daemons } from './daemons';
import type { Properties } from './hadoop';

export interface KerberosUser {
  readonly principal: string;
  readonly keytab: string;
}

const REALM = 'EXAMPLE.COM';
const USER = 'alice';
const SERVICE = 'hadoop/localhost';
const WEB = 'HTTP/localhost';

/** A realm served by Hadoop's MiniKdc, which puts the keys of all its principals into one keytab. */
export class Realm {
  readonly user: KerberosUser;
  /** What every JVM needs to find the KDC. */
  readonly jvmOption: string;

  constructor(private readonly folder: string) {
    this.user = { principal: `${USER}@${REALM}`, keytab: join(folder, 'test.keytab') };
    this.jvmOption = `-Djava.security.krb5.conf=${join(folder, 'krb5.conf')}`;
  }

  get coreSite(): Properties {
    return {
      'hadoop.security.authentication': 'kerberos',
      // Only RPC needs a ticket. The testbed reads and kills applications over HTTP, by `?user.name=`.
      'hadoop.http.filter.initializers': 'org.apache.hadoop.security.AuthenticationFilterInitializer',
    };
  }

  get hdfsSite(): Properties {
    return {
      ...this.login('dfs.namenode.kerberos.principal', 'dfs.namenode.keytab.file'),
      ...this.login('dfs.datanode.kerberos.principal', 'dfs.datanode.keytab.file'),
      ...this.login('dfs.web.authentication.kerberos.principal', 'dfs.web.authentication.kerberos.keytab', WEB),
      'dfs.block.access.token.enable': 'true',
      'dfs.data.transfer.protection': 'authentication',
      'ignore.secure.ports.for.testing': 'true',
    };
  }

  get yarnSite(): Properties {
    return {
      ...this.login('yarn.resourcemanager.principal', 'yarn.resourcemanager.keytab'),
      ...this.login('yarn.nodemanager.principal', 'yarn.nodemanager.keytab'),
    };
  }

  async start(daemons: Daemons): Promise<void> {
    const settings = join(this.folder, 'kdc.properties');
    mkdirSync(this.folder);
    writeFileSync(settings, 'kdc.port=88\n');
    const args = [this.folder, settings, this.user.keytab, USER, SERVICE, WEB];
    const kdc = daemons.start('kdc', 'org.apache.hadoop.minikdc.MiniKdc', ...args);
    await daemons.waitFor('the KDC', () => kdc.output().includes('created keytab'));
  }

  private login(principalKey: string, keytabKey: string, name: string = SERVICE): Properties {
    return { [principalKey]: `${name}@${REALM}`, [keytabKey]: this.user.keytab };
  }
}
