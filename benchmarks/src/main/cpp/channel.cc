// Joins TAP devices to 802.11g ad-hoc radios on ns-3's MAC and PHY, in real time.
//
// usage: channel SEED BROADCAST-MBIT TRACK...
//
// A track is a node's waypoints, each as "SECONDS X Y". The program makes the devices tap0, tap1 and so on, one for
// each track, and prints its running totals as a line of JSON twice a second. Standard input takes single letters: "m"
// starts the nodes on their tracks, "j" makes every radio deaf, and "c" ends the deafness. It exits when standard input
// closes.
#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/propagation-module.h>
#include <ns3/wifi-module.h>

#include <chrono>
#include <fcntl.h>
#include <linux/if.h>
#include <linux/if_tun.h>
#include <poll.h>
#include <sstream>
#include <sys/ioctl.h>
#include <thread>
#include <unistd.h>

using namespace ns3;

static const int ETHERNET_HEADER = 14;
static const int POSITION_PORT = 6969;

static std::vector<int> taps;
static NetDeviceContainer radios;
static std::vector<std::vector<Waypoint>> tracks;
static std::chrono::steady_clock::time_point began;
static double controlSeconds, arpSeconds, dataSeconds, floodSeconds, worstLag;
static int floodFrames;

static int OpenTap(int node) {
    ifreq request = {};
    request.ifr_flags = IFF_TAP | IFF_NO_PI;
    snprintf(request.ifr_name, IFNAMSIZ, "tap%d", node);
    int tap = open("/dev/net/tun", O_RDWR);
    if (tap < 0 || ioctl(tap, TUNSETIFF, &request) < 0) {
        perror("cannot make a TAP device");
        exit(1);
    }
    return tap;
}

static void Transmit(size_t node, std::string frame) {
    auto bytes = reinterpret_cast<const uint8_t*>(frame.data());
    Mac48Address to;
    to.CopyFrom(bytes);
    auto packet = Create<Packet>(bytes + ETHERNET_HEADER, frame.size() - ETHERNET_HEADER);
    radios.Get(node)->Send(packet, to, bytes[12] << 8 | bytes[13]);
}

static bool Deliver(Ptr<NetDevice> radio, Ptr<const Packet> packet, uint16_t type, const Address& from,
                    const Address& to, NetDevice::PacketType kind) {
    if (kind == NetDevice::PACKET_OTHERHOST) return true;
    std::vector<uint8_t> frame(ETHERNET_HEADER + packet->GetSize());
    Mac48Address::ConvertFrom(to).CopyTo(&frame[0]);
    Mac48Address::ConvertFrom(from).CopyTo(&frame[6]);
    frame[12] = type >> 8;
    frame[13] = type;
    packet->CopyData(&frame[ETHERNET_HEADER], packet->GetSize());
    return write(taps[radio->GetNode()->GetId()], frame.data(), frame.size()) > 0;
}

// Adds each transmission, retries included, to the total of its kind. IPv6's neighbor discovery counts as ARP. A
// routing daemon's packet counts as control even if it is sent by unicast. Flooded positions are counted apart.
static void CountAirtime(Ptr<const Packet> packet, uint16_t, WifiTxVector vector, MpduInfo, uint16_t) {
    uint8_t frame[80] = {};
    packet->CopyData(frame, sizeof frame);
    const uint8_t* ip = frame + 32;  // after the 802.11 and LLC headers
    int type = frame[30] << 8 | frame[31];
    int protocol = type == 0x0800 ? ip[9] : type == 0x86dd ? ip[6] : 0;
    const uint8_t* transport = ip + (type == 0x0800 ? 20 : 40);
    int port = protocol == 17 ? transport[2] << 8 | transport[3] : 0;
    bool arp = type == 0x0806 || (protocol == 58 && (transport[0] == 135 || transport[0] == 136));
    bool control = (frame[4] & 1) || port == 698 || port == 6696;
    bool flood = port == POSITION_PORT;
    floodFrames += flood;
    (flood ? floodSeconds : arp ? arpSeconds : control ? controlSeconds : dataSeconds) +=
        WifiPhy::CalculateTxDuration(packet->GetSize(), vector, WIFI_PHY_BAND_2_4GHZ).GetSeconds();
}

static std::vector<Waypoint> ParseTrack(const char* text) {
    std::vector<Waypoint> track;
    std::istringstream numbers(text);
    for (double seconds, x, y; numbers >> seconds >> x >> y;) track.emplace_back(Seconds(seconds), Vector(x, y, 0));
    return track;
}

static void LeaveWaypoint(size_t node, size_t index) {
    auto mover = radios.Get(node)->GetNode()->GetObject<ConstantVelocityMobilityModel>();
    if (index + 1 == tracks[node].size()) return mover->SetVelocity(Vector());
    const Waypoint &from = tracks[node][index], &to = tracks[node][index + 1];
    Vector way = to.position - from.position;
    double seconds = (to.time - from.time).GetSeconds();
    mover->SetVelocity(Vector(way.x / seconds, way.y / seconds, 0));
    Simulator::Schedule(Seconds(seconds), LeaveWaypoint, node, index + 1);
}

// The lag behind real time is sampled ten times for each line, and the worst sample is printed.
static void Report(int tick) {
    double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
    worstLag = std::max(worstLag, elapsed - Now().GetSeconds());
    if (tick % 10 == 0) {
        printf("{\"control\": %f, \"arp\": %f, \"data\": %f, \"flood\": %f, \"floodFrames\": %d, \"lag\": %f}\n",
               controlSeconds, arpSeconds, dataSeconds, floodSeconds, floodFrames, worstLag);
        fflush(stdout);
        worstLag = 0;
    }
    Simulator::Schedule(MilliSeconds(50), Report, tick + 1);
}

static void Obey(char order) {
    for (size_t node = 0; node < taps.size(); node++) {
        if (order == 'm') {
            LeaveWaypoint(node, 0);
        } else {
            DynamicCast<WifiNetDevice>(radios.Get(node))->GetPhy()->SetRxGain(order == 'j' ? -100 : 0);
        }
    }
}

// Runs on a thread of its own, and hands frames and orders to the simulator's thread.
static void ReadInputs() {
    std::vector<pollfd> watched;
    for (int tap : taps) watched.push_back({tap, POLLIN, 0});
    watched.push_back({STDIN_FILENO, POLLIN, 0});
    char frame[2048];
    while (poll(watched.data(), watched.size(), -1) > 0) {
        for (size_t node = 0; node < watched.size(); node++) {
            if (!watched[node].revents) continue;
            bool isTap = node < taps.size();
            ssize_t size = read(watched[node].fd, frame, isTap ? sizeof frame : 1);
            if (isTap && size > ETHERNET_HEADER) {
                Simulator::ScheduleWithContext(node, Seconds(0), Transmit, node, std::string(frame, size));
            } else if (!isTap && size > 0) {
                Simulator::ScheduleWithContext(0, Seconds(0), Obey, frame[0]);
            } else if (!isTap) {
                _exit(0);
            }
        }
    }
}

// Nearly all broadcasts arrive at 90 m, and about half at 150 m. They are sent once.
static NetDeviceContainer InstallRadios(const NodeContainer& nodes, const std::string& broadcastMegabits) {
    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::LogDistancePropagationLossModel", "Exponent", DoubleValue(3), "ReferenceLoss",
                               DoubleValue(40));
    channel.AddPropagationLoss("ns3::NakagamiPropagationLossModel", "m0", DoubleValue(3), "m1", DoubleValue(3), "m2",
                               DoubleValue(3));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    phy.Set("CcaSensitivity", DoubleValue(-94));
    phy.SetPreambleDetectionModel("ns3::ThresholdPreambleDetectionModel", "MinimumRssi", DoubleValue(-94));
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211g);
    std::string mode = (broadcastMegabits == "1" ? "DsssRate" : "ErpOfdmRate") + broadcastMegabits + "Mbps";
    wifi.SetRemoteStationManager("ns3::MinstrelWifiManager", "NonUnicastMode", StringValue(mode));
    WifiMacHelper mac;
    mac.SetType("ns3::AdhocWifiMac");
    return wifi.Install(phy, mac, nodes);  // Their addresses are 00:00:00:00:00:01 and up.
}

int main(int count, char** words) {
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::RealtimeSimulatorImpl"));
    GlobalValue::Bind("SchedulerType", StringValue("ns3::PriorityQueueScheduler"));  // The default is slower.
    RngSeedManager::SetRun(atoi(words[1]));
    NodeContainer nodes(count - 3);
    for (int node = 0; node < count - 3; node++) {
        tracks.push_back(ParseTrack(words[node + 3]));
        auto mover = CreateObject<ConstantVelocityMobilityModel>();
        mover->SetPosition(tracks[node][0].position);
        nodes.Get(node)->AggregateObject(mover);
        taps.push_back(OpenTap(node));
    }
    radios = InstallRadios(nodes, words[2]);
    for (size_t node = 0; node < taps.size(); node++) {
        auto radio = DynamicCast<WifiNetDevice>(radios.Get(node));
        radio->SetReceiveCallback(NetDevice::ReceiveCallback(
            [](Ptr<NetDevice>, Ptr<const Packet>, uint16_t, const Address&) { return true; }));
        radio->SetPromiscReceiveCallback(MakeCallback(Deliver));
        radio->GetPhy()->TraceConnectWithoutContext("MonitorSnifferTx", MakeCallback(CountAirtime));
    }
    Simulator::ScheduleNow([] {
        began = std::chrono::steady_clock::now();
        std::thread(ReadInputs).detach();
        Report(0);
    });
    Simulator::Run();
}
