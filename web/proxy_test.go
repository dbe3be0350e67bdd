package web_test

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/outlast/outlast/web/internal/browser"
	"github.com/outlast/outlast/web/internal/webtest"
)

// behindNginx runs the documented configuration in front of two copies, and
// returns the site and the folder of nginx's logs.
func behindNginx(t *testing.T, copies [2]webtest.Process) (webtest.Site, string) {
	t.Helper()
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	front, folder := free.Addr().String(), t.TempDir()
	free.Close()
	host := func(p webtest.Process) string { address, _ := url.Parse(p.URL); return address.Host }
	documented := strings.NewReplacer("127.0.0.1:8080", front, "127.0.0.1:8081", host(copies[0]), "127.0.0.1:8082", host(copies[1]),
		"/var/log/nginx", folder).Replace(string(read(t, "../docs/nginx.conf")))
	var scratch string
	for _, kind := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		scratch += fmt.Sprintf("%s_temp_path %s/%s;\n", kind, folder, kind)
	}
	conf := write(t, "nginx.conf", fmt.Appendf(nil,
		"daemon off; master_process off; pid %s/pid; events {} http { access_log off; %s %s }", folder, scratch, documented))

	nginx := exec.CommandContext(t.Context(), webtest.Tool(t, "nginx", "/usr/sbin/nginx"), "-c", conf, "-e", "stderr")
	nginx.Stderr = os.Stderr
	if err := nginx.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = nginx.Wait() })
	for range 600 {
		if connection, err := net.Dial("tcp", front); err == nil {
			connection.Close()
			break
		}
		time.Sleep(50 * time.Millisecond)
	}
	return webtest.At(t, "http://"+front+"/outlast"), folder
}

func TestTwoCopiesBehindNginx(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the program")
	}
	program := webtest.Build(t)
	copies := [2]webtest.Process{program.Launch("--base-path", "/outlast", "--metrics"), program.Launch("--base-path", "/outlast/", "--metrics")}
	site, logs := behindNginx(t, copies)

	const query = "preset=couple&paths=1000&savings=987654"
	want := site.Result("outcome", query)
	if again := site.Result("outcome", query); again != want {
		t.Errorf("the copies differ:\n%.200s\n%.200s", want, again)
	}
	for i, each := range copies {
		if !strings.Contains(each.Get("/metrics").Body, `outlast_requests_total{route="/api/v1/outcome",status="200"} 1`) {
			t.Errorf("copy %d did not answer once", i+1)
		}
	}

	t.Log("A draft passes through while its calculation is still running.")
	stream, err := http.Get(site.URL + "/stream/plan?paths=100000")
	if err != nil {
		t.Fatal(err)
	}
	first, _ := bufio.NewReader(stream.Body).ReadString('\n')
	if idle := "outlast_jobs_in_flight 0"; first != "event: draft\n" ||
		strings.Contains(copies[0].Get("/metrics").Body, idle) && strings.Contains(copies[1].Get("/metrics").Body, idle) {
		t.Errorf("the stream began with %q, or only once all was done", first)
	}
	stream.Body.Close()

	t.Log("A page that is open carries on when a copy is killed.")
	tab := browser.Open(t, site.URL, "/?paths=1000")
	copies[0].Kill()
	tab.Type("#input-age", "73")
	tab.UntilInput("age", "73")
	wantHeadline(t, site, tab)
	for range 4 {
		if got := site.Result("outcome", query); got != want {
			t.Errorf("with one copy the answer is %.200s", got)
		}
	}
	for _, name := range []string{"outlast.log", "outlast-errors.log"} {
		if log := string(read(t, filepath.Join(logs, name))); strings.Contains(log, "savings=") {
			t.Errorf("%s holds a plan:\n%s", name, log)
		}
	}
}
