<HighSchoolTimetableArchive>
<Instances><Instance Id="School">
<MetaData><Name>A school</Name><Contributor>-</Contributor><Date>-</Date><Country>-</Country><Description>-</Description></MetaData>
<Times><TimeGroups><Day Id="Mo"><Name>Mo</Name></Day>
<Day Id="Tu"><Name>Tu</Name></Day>
</TimeGroups><Time Id="Mo_1"><Name>Mo_1</Name><Day Reference="Mo"/></Time>
<Time Id="Mo_2"><Name>Mo_2</Name><Day Reference="Mo"/></Time>
<Time Id="Mo_3"><Name>Mo_3</Name><Day Reference="Mo"/></Time>
<Time Id="Mo_4"><Name>Mo_4</Name><Day Reference="Mo"/></Time>
<Time Id="Tu_1"><Name>Tu_1</Name><Day Reference="Tu"/></Time>
<Time Id="Tu_2"><Name>Tu_2</Name><Day Reference="Tu"/></Time>
<Time Id="Tu_3"><Name>Tu_3</Name><Day Reference="Tu"/></Time>
<Time Id="Tu_4"><Name>Tu_4</Name><Day Reference="Tu"/></Time>
</Times>
<Resources><ResourceTypes><ResourceType Id="Teacher"><Name>Teacher</Name></ResourceType>
<ResourceType Id="Room"><Name>Room</Name></ResourceType>
</ResourceTypes>
<ResourceGroups><ResourceGroup Id="Teachers"><Name>Teachers</Name><ResourceType Reference="Teacher"/></ResourceGroup>
<ResourceGroup Id="Rooms"><Name>Rooms</Name><ResourceType Reference="Room"/></ResourceGroup>
</ResourceGroups>
<Resource Id="T1"><Name>T1</Name><ResourceType Reference="Teacher"/><ResourceGroups><ResourceGroup Reference="Teachers"/></ResourceGroups></Resource>
<Resource Id="T2"><Name>T2</Name><ResourceType Reference="Teacher"/><ResourceGroups><ResourceGroup Reference="Teachers"/></ResourceGroups></Resource>
<Resource Id="R1"><Name>R1</Name><ResourceType Reference="Room"/><ResourceGroups><ResourceGroup Reference="Rooms"/></ResourceGroups></Resource>
<Resource Id="R2"><Name>R2</Name><ResourceType Reference="Room"/><ResourceGroups><ResourceGroup Reference="Rooms"/></ResourceGroups></Resource>
</Resources>
<Events><EventGroups><EventGroup Id="All"><Name>All</Name></EventGroup>
</EventGroups><Event Id="A"><Name>A</Name><Duration>3</Duration><Resources><Resource Reference="T1"><Role>Teacher</Role></Resource><Resource><Role>Room</Role><ResourceType Reference="Room"/></Resource></Resources><EventGroups><EventGroup Reference="All"/></EventGroups></Event>
<Event Id="B"><Name>B</Name><Duration>2</Duration><Resources><Resource Reference="T1"><Role>Teacher</Role></Resource><Resource><Role>Room</Role><ResourceType Reference="Room"/></Resource></Resources><EventGroups><EventGroup Reference="All"/></EventGroups></Event>
</Events>
<Constraints><AssignTimeConstraint Id="AssignTime"><Name>AssignTime</Name><Required>false</Required><Weight>1</Weight><CostFunction>Linear</CostFunction><AppliesTo><EventGroups><EventGroup Reference="All"/></EventGroups></AppliesTo></AssignTimeConstraint>
</Constraints>
</Instance></Instances>
<SolutionGroups><SolutionGroup Id="known"><MetaData><Contributor>-</Contributor><Date>-</Date><Description>-</Description></MetaData>
<Solution Reference="School"><Events><Event Reference="A"><Duration>2</Duration><Time Reference="Mo_1"/></Event>
</Events></Solution>
</SolutionGroup>
</SolutionGroups>
</HighSchoolTimetableArchive>
