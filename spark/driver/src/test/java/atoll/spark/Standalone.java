package atoll.spark;

import java.io.IOException;
import org.apache.spark.SecurityManager;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEnv;
import scala.Option;

/**
 * Spark's standalone master; or, given a master's port and a folder, a worker with two cores. They have no setting that
 * turns their web pages off, so each closes its own as it starts. Both end when the test that started them does.
 */
final class Standalone {
    private static final String HOST = "127.0.0.1";

    private Standalone() {}

    public static void main(String[] args) throws IOException {
        SparkConf conf = new SparkConf().set("spark.master.rest.enabled", "false");
        SecurityManager security =
                new SecurityManager(conf, Option.empty(), SecurityManager.$lessinit$greater$default$3());
        RpcEnv rpc = RpcEnv.create(args.length == 0 ? "sparkMaster" : "sparkWorker", HOST, 0, conf, security, false);
        if (args.length == 0) {
            rpc.setupEndpoint("Master", new Master(rpc, rpc.address(), 0, security, conf) {
                @Override
                public void onStart() {
                    super.onStart();
                    org$apache$spark$deploy$master$Master$$webUi().stop();
                    System.out.println(rpc.address().port());
                }
            });
        } else {
            RpcAddress[] masters = {new RpcAddress(HOST, Integer.parseInt(args[0]))};
            rpc.setupEndpoint(
                    "Worker",
                    new Worker(rpc, 0, 2, 2048, masters, "Worker", args[1], conf, security, Option.empty(), null) {
                        @Override
                        public void onStart() {
                            super.onStart();
                            org$apache$spark$deploy$worker$Worker$$webUi().stop();
                            System.out.println(rpc.address().port());
                        }
                    });
        }
        System.in.readAllBytes();
        System.exit(0);
    }
}
