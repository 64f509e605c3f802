<routes>
    <routeDistribution id="across">
        <route id="east0_north1" edges="east0_in D0C0 C0B0 B0B1 B1B2 B2B3 north1_out"/>
        <route id="east0_north0" edges="east0_in D0C0 C0C1 C1C2 C2C3 C3B3 B3A3 north0_out"/>
        <route id="east0_north3" edges="east0_in D0D1 D1D2 D2D3 north3_out"/>
        <route id="east0_east3" edges="east0_in D0D1 D1D2 D2D3 east3_out"/>
        <route id="east0_north2" edges="east0_in D0D1 D1C1 C1C2 C2C3 north2_out"/>
        <route id="east1_north1" edges="east1_in D1D2 D2D3 D3C3 C3B3 north1_out"/>
        <route id="east1_west0" edges="east1_in D1C1 C1B1 B1A1 A1A0 west0_out"/>
        <route id="east1_north0" edges="east1_in D1C1 C1B1 B1B2 B2A2 A2A3 north0_out"/>
        <route id="east1_west1" edges="east1_in D1C1 C1B1 B1A1 west1_out"/>
        <route id="east1_west2" edges="east1_in D1C1 C1C2 C2B2 B2A2 west2_out"/>
        <route id="east2_west2" edges="east2_in D2C2 C2B2 B2A2 west2_out"/>
        <route id="east2_south2" edges="east2_in D2D1 D1D0 D0C0 south2_out"/>
        <route id="east2_north0" edges="east2_in D2D3 D3C3 C3B3 B3A3 north0_out"/>
        <route id="east2_south1" edges="east2_in D2C2 C2B2 B2B1 B1B0 south1_out"/>
        <route id="east2_west3" edges="east2_in D2C2 C2C3 C3B3 B3A3 west3_out"/>
        <route id="east3_west2" edges="east3_in D3C3 C3B3 B3A3 A3A2 west2_out"/>
        <route id="east3_west0" edges="east3_in D3D2 D2C2 C2B2 B2B1 B1B0 B0A0 west0_out"/>
        <route id="east3_east0" edges="east3_in D3D2 D2D1 D1D0 east0_out"/>
        <route id="east3_south1" edges="east3_in D3C3 C3C2 C2C1 C1C0 C0B0 south1_out"/>
        <route id="east3_north0" edges="east3_in D3C3 C3B3 B3A3 north0_out"/>
        <route id="north0_south2" edges="north0_in A3B3 B3C3 C3C2 C2C1 C1C0 south2_out"/>
        <route id="north0_east0" edges="north0_in A3A2 A2B2 B2C2 C2C1 C1C0 C0D0 east0_out"/>
        <route id="north0_north3" edges="north0_in A3B3 B3C3 C3D3 north3_out"/>
        <route id="north0_south0" edges="north0_in A3A2 A2A1 A1A0 south0_out"/>
        <route id="north0_west0" edges="north0_in A3A2 A2A1 A1A0 west0_out"/>
        <route id="north1_west0" edges="north1_in B3B2 B2B1 B1B0 B0A0 west0_out"/>
        <route id="north1_south1" edges="north1_in B3B2 B2B1 B1B0 south1_out"/>
        <route id="north1_south2" edges="north1_in B3B2 B2B1 B1C1 C1C0 south2_out"/>
        <route id="north1_west1" edges="north1_in B3B2 B2A2 A2A1 west1_out"/>
        <route id="north1_south3" edges="north1_in B3C3 C3C2 C2D2 D2D1 D1D0 south3_out"/>
        <route id="north2_west0" edges="north2_in C3C2 C2B2 B2A2 A2A1 A1A0 west0_out"/>
        <route id="north2_south3" edges="north2_in C3C2 C2D2 D2D1 D1D0 south3_out"/>
        <route id="north2_east0" edges="north2_in C3C2 C2C1 C1D1 D1D0 east0_out"/>
        <route id="north2_south2" edges="north2_in C3C2 C2C1 C1C0 south2_out"/>
        <route id="north2_west1" edges="north2_in C3C2 C2B2 B2B1 B1A1 west1_out"/>
        <route id="north3_east0" edges="north3_in D3D2 D2D1 D1D0 east0_out"/>
        <route id="north3_south2" edges="north3_in D3D2 D2C2 C2C1 C1C0 south2_out"/>
        <route id="north3_south1" edges="north3_in D3D2 D2C2 C2C1 C1C0 C0B0 south1_out"/>
        <route id="north3_south0" edges="north3_in D3C3 C3C2 C2B2 B2B1 B1A1 A1A0 south0_out"/>
        <route id="north3_west3" edges="north3_in D3C3 C3B3 B3A3 west3_out"/>
        <route id="south0_east1" edges="south0_in A0B0 B0C0 C0D0 D0D1 east1_out"/>
        <route id="south0_east0" edges="south0_in A0B0 B0C0 C0D0 east0_out"/>
        <route id="south0_north0" edges="south0_in A0A1 A1A2 A2A3 north0_out"/>
        <route id="south0_east3" edges="south0_in A0B0 B0C0 C0C1 C1D1 D1D2 D2D3 east3_out"/>
        <route id="south0_east2" edges="south0_in A0A1 A1B1 B1C1 C1D1 D1D2 east2_out"/>
        <route id="south1_west2" edges="south1_in B0B1 B1A1 A1A2 west2_out"/>
        <route id="south1_north3" edges="south1_in B0B1 B1B2 B2C2 C2D2 D2D3 north3_out"/>
        <route id="south1_north1" edges="south1_in B0B1 B1B2 B2B3 north1_out"/>
        <route id="south1_east2" edges="south1_in B0B1 B1C1 C1C2 C2D2 east2_out"/>
        <route id="south1_west3" edges="south1_in B0B1 B1B2 B2A2 A2A3 west3_out"/>
        <route id="south2_north2" edges="south2_in C0C1 C1C2 C2C3 north2_out"/>
        <route id="south2_east3" edges="south2_in C0D0 D0D1 D1D2 D2D3 east3_out"/>
        <route id="south2_west1" edges="south2_in C0B0 B0B1 B1A1 west1_out"/>
        <route id="south2_east2" edges="south2_in C0C1 C1D1 D1D2 east2_out"/>
        <route id="south2_north0" edges="south2_in C0B0 B0B1 B1B2 B2A2 A2A3 north0_out"/>
        <route id="south3_north1" edges="south3_in D0D1 D1C1 C1C2 C2B2 B2B3 north1_out"/>
        <route id="south3_west2" edges="south3_in D0C0 C0B0 B0B1 B1A1 A1A2 west2_out"/>
        <route id="south3_east3" edges="south3_in D0D1 D1D2 D2D3 east3_out"/>
        <route id="south3_north2" edges="south3_in D0C0 C0C1 C1C2 C2C3 north2_out"/>
        <route id="south3_north0" edges="south3_in D0D1 D1D2 D2C2 C2C3 C3B3 B3A3 north0_out"/>
        <route id="west0_east2" edges="west0_in A0A1 A1B1 B1B2 B2C2 C2D2 east2_out"/>
        <route id="west0_east3" edges="west0_in A0A1 A1B1 B1B2 B2B3 B3C3 C3D3 east3_out"/>
        <route id="west0_north1" edges="west0_in A0A1 A1B1 B1B2 B2B3 north1_out"/>
        <route id="west0_north2" edges="west0_in A0B0 B0B1 B1B2 B2B3 B3C3 north2_out"/>
        <route id="west0_north0" edges="west0_in A0A1 A1A2 A2A3 north0_out"/>
        <route id="west1_south3" edges="west1_in A1B1 B1B0 B0C0 C0D0 south3_out"/>
        <route id="west1_east3" edges="west1_in A1A2 A2A3 A3B3 B3C3 C3D3 east3_out"/>
        <route id="west1_east2" edges="west1_in A1B1 B1C1 C1D1 D1D2 east2_out"/>
        <route id="west1_north3" edges="west1_in A1A2 A2A3 A3B3 B3C3 C3D3 north3_out"/>
        <route id="west1_north1" edges="west1_in A1A2 A2B2 B2B3 north1_out"/>
        <route id="west2_east2" edges="west2_in A2B2 B2C2 C2D2 east2_out"/>
        <route id="west2_north3" edges="west2_in A2A3 A3B3 B3C3 C3D3 north3_out"/>
        <route id="west2_east0" edges="west2_in A2A1 A1B1 B1C1 C1C0 C0D0 east0_out"/>
        <route id="west2_north2" edges="west2_in A2B2 B2B3 B3C3 north2_out"/>
        <route id="west2_south2" edges="west2_in A2A1 A1B1 B1B0 B0C0 south2_out"/>
        <route id="west3_east0" edges="west3_in A3A2 A2A1 A1B1 B1B0 B0C0 C0D0 east0_out"/>
        <route id="west3_west0" edges="west3_in A3A2 A2A1 A1A0 west0_out"/>
        <route id="west3_east1" edges="west3_in A3A2 A2B2 B2C2 C2D2 D2D1 east1_out"/>
        <route id="west3_east3" edges="west3_in A3B3 B3C3 C3D3 east3_out"/>
        <route id="west3_south3" edges="west3_in A3B3 B3C3 C3C2 C2D2 D2D1 D1D0 south3_out"/>
    </routeDistribution>

    <flow id="early" route="across" begin="0" end="400" vehsPerHour="2200" departSpeed="max"/>
    <flow id="rising" route="across" begin="400" end="900" vehsPerHour="3300" departSpeed="max"/>
    <flow id="peak" route="across" begin="900" end="1800" vehsPerHour="6000" departSpeed="max"/>
    <flow id="late" route="across" begin="1800" end="2300" vehsPerHour="1500" departSpeed="max"/>
</routes>
