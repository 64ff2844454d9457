package io.gridmoth.systemtests.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridmoth.local.backend.Backends;
import io.gridmoth.local.backend.EmbeddedKafka;
import io.gridmoth.local.backend.Postgres;
import io.gridmoth.local.process.Child;
import io.gridmoth.local.process.DataDirectory;
import io.gridmoth.local.process.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;

/** A Kafka that wants TLS and SCRAM, and a PostgreSQL that wants TLS, with a certificate made for the occasion. */
public final class SecuredStores implements AutoCloseable {
    private static final String PASSWORD = UUID.randomUUID().toString();

    private final DataDirectory data;
    private final Path certificates;
    private final EmbeddedKafka broker;
    private final Postgres postgres;
    private final String securedServers;

    public SecuredStores(Path directory) throws Exception {
        data = DataDirectory.open(directory);
        certificates = data.directory("certificates");
        securedServers = Ports.LOOPBACK + ":" + Ports.free();
        broker = EmbeddedKafka.prepare(
                data, Project.ROOT.resolve("local/target/gridmoth-local.jar").toString());
        postgres = Postgres.prepare(data);
    }

    public void start() throws Exception {
        Path keyStore = makeKeyStore();
        secureKafka(keyStore);
        securePostgres(KeyStore.getInstance(keyStore.toFile(), PASSWORD.toCharArray()));
        broker.process().start();
        postgres.process().start();
        broker.process().awaitReady();
        postgres.process().awaitReady();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", plainServers()))) {
            var mechanism = new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096);
            admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion("gridmoth", mechanism, PASSWORD)))
                    .all()
                    .get();
        }
    }

    /** The broker's own listener, which the services are not told of. */
    public String plainServers() {
        return broker.servers();
    }

    public Backends backends() {
        return new Backends(securedServers, postgres.database());
    }

    /** The certificate that both servers show, as PEM. */
    public String certificate() throws IOException {
        return Files.readString(certificates.resolve("kafka-ca.crt"));
    }

    /** Gives a service the very settings that the manual shows. */
    public Map<String, String> environment() throws IOException {
        String manual = Files.readString(Project.ROOT.resolve("docs/configuration.md"));
        String settings = manual.split("## TLS and SASL")[1].split("```")[1].replaceFirst("properties", "");
        Path file = certificates.resolve("tls.properties");
        Files.writeString(file, settings.replace("/certs", certificates.toString()));
        return Map.of("QUARKUS_CONFIG_LOCATIONS", file.toUri().toString(), "BROKER_PASSWORD", PASSWORD);
    }

    @Override
    public void close() throws IOException {
        Child.stop(List.of(broker.process(), postgres.process()));
        data.close();
    }

    private Path makeKeyStore() throws Exception {
        Path file = certificates.resolve("server.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair -alias server -keyalg EC -dname CN=test -ext san=ip:127.0.0.1".split(" ")));
        command.addAll(List.of("-storepass", PASSWORD, "-keystore", file.toString()));
        Process keytool = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(keytool.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        return file;
    }

    private void secureKafka(Path keyStore) throws IOException {
        Path file = data.directory("run").resolve("kafka.properties");
        Properties settings = new Properties();
        try (InputStream in = Files.newInputStream(file)) {
            settings.load(in);
        }
        for (String name : List.of("listeners", "advertised.listeners")) {
            settings.setProperty(name, settings.getProperty(name) + ",SASL_SSL://" + securedServers);
        }
        settings.putAll(Map.of(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                ScramLoginModule.class.getName() + " required;",
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.location",
                keyStore.toString(),
                "ssl.keystore.password",
                PASSWORD));
        settings.setProperty("authorizer.class.name", StandardAuthorizer.class.getName());
        settings.setProperty("super.users", "User:ANONYMOUS;User:gridmoth");
        try (OutputStream out = Files.newOutputStream(file)) {
            settings.store(out, null);
        }
    }

    private void securePostgres(KeyStore keys) throws Exception {
        String certificate = pem("CERTIFICATE", keys.getCertificate("server").getEncoded());
        Files.writeString(certificates.resolve("kafka-ca.crt"), certificate);
        Files.writeString(certificates.resolve("postgres-ca.crt"), certificate);
        Path cluster = data.root().resolve("postgres");
        Map<String, String> files = Map.of(
                "server.crt",
                certificate,
                "server.key",
                pem("PRIVATE KEY", keys.getKey("server", PASSWORD.toCharArray()).getEncoded()),
                "postgresql.auto.conf",
                "ssl = on\n",
                "pg_hba.conf",
                "hostssl all all 127.0.0.1/32 scram-sha-256\n");
        for (Map.Entry<String, String> content : files.entrySet()) {
            Path file = Files.writeString(cluster.resolve(content.getKey()), content.getValue());
            Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
            Files.setOwner(file, Files.getOwner(cluster));
        }
    }

    private static String pem(String label, byte[] content) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(label, Base64.getMimeEncoder().encodeToString(content), label);
    }
}
